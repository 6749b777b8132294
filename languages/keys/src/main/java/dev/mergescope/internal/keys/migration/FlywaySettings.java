package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.keys.syntax.DataNode;
import dev.mergescope.internal.keys.syntax.DataSyntax;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a configuration or build file tells Flyway.
 *
 * @param locations one list for each time that the file sets them
 */
record FlywaySettings(List<List<String>> locations, boolean outOfOrder) {
    private static final FileParser<FlywaySettings> PARSER = FlywaySettings::parse;
    private static final Pattern FILE = Pattern.compile(
            "(?:application|bootstrap|flyway|config)[^/]*\\.(?:ya?ml|properties|conf|toml)|pom\\.xml|build\\.gradle(?:\\.kts)?");
    private static final Pattern OUT_OF_ORDER =
            Pattern.compile("(?im)^[^#\\n]*out[-_]?of[-_]?order[\"']?\\s*[:=>]\\s*[\"']?true");
    private static final Pattern IN_BUILD = Pattern.compile(
            "<(?:flyway\\.)?locations>([\\s\\S]*?)</(?:flyway\\.)?locations>|\\blocations\\s*=\\s*(?:\\[|\\w+Of\\()([^])]*)");

    static Optional<FileParser<?>> parserOf(String path) {
        return FILE.matcher(FilePaths.name(path)).matches() ? Optional.of(PARSER) : Optional.empty();
    }

    static boolean areReadable(FileTree tree) {
        return tree.filesOf(PARSER, FlywaySettings::parserOf).stream()
                .allMatch(path -> tree.isFixture(path)
                        || tree.parse(PARSER, path).failure().isEmpty());
    }

    /** By the path of their file. */
    static Map<String, FlywaySettings> in(FileTree tree) {
        Map<String, FlywaySettings> settings = new TreeMap<>();
        tree.filesOf(PARSER, FlywaySettings::parserOf)
                .forEach(path -> tree.read(PARSER, path).ifPresent(given -> settings.put(path, given)));
        return settings;
    }

    private static Optional<FlywaySettings> parse(String path, String text) {
        String name = FilePaths.name(path);
        if (!(name + text).contains("flyway")) {
            return Optional.empty();
        }
        List<List<String>> locations = new ArrayList<>();
        if (name.equals("pom.xml") || name.startsWith("build.gradle")) {
            IN_BUILD.matcher(text)
                    .results()
                    .forEach(found -> locations.add(split(Objects.requireNonNullElse(found.group(1), found.group(2)))));
        } else {
            DataSyntax.ofExtension(FilePaths.extension(name))
                    .orElse(DataSyntax.PROPERTIES)
                    .parse(text)
                    .ifPresent(root -> collect(root, name, locations));
        }
        boolean outOfOrder = OUT_OF_ORDER.matcher(text).find();
        return Optional.of(new FlywaySettings(locations, outOfOrder)).filter(any -> outOfOrder || !locations.isEmpty());
    }

    private static void collect(DataNode node, String above, List<List<String>> locations) {
        String key = above + "." + Objects.requireNonNullElse(node.name(), "");
        if (key.contains("flyway") && key.endsWith(".locations")) {
            locations.add(Stream.concat(Stream.of(node), node.children().stream())
                    .flatMap(item -> Stream.ofNullable(item.value()))
                    .flatMap(value -> split(value).stream())
                    .toList());
        } else {
            node.children().forEach(child -> collect(child, key.contains("flyway") ? "flyway" : "", locations));
        }
    }

    private static List<String> split(String list) {
        return Stream.of(list.split("<[^>]*>|[,\\s\"']+"))
                .filter(location -> !location.isEmpty())
                .toList();
    }
}
