package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.text.TokenTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds and parses the scripts, catalogs and properties of one commit. */
final class GradleFiles {
    private static final Pattern CONVENTION =
            Pattern.compile("(?:^|/)src/main/(?:kotlin|groovy)/(.*)\\.gradle(?:\\.kts)?$");
    private static final Pattern PLUGIN_BUILD = Pattern.compile("kotlin-dsl|groovy-gradle-plugin|java-gradle-plugin");

    private final BuildFiles files;
    private final GradleReader reader;
    private final Map<String, List<String>> conventions = new HashMap<>();
    private final Set<String> settingsFolders = new TreeSet<>();
    private final Set<String> buildFolders = new TreeSet<>();
    private final Set<String> pluginFolders = new HashSet<>();
    private final Set<String> pluginDescriptors = new HashSet<>();
    private final Map<String, Boolean> ownPlugins = new HashMap<>();

    GradleFiles(BuildFiles files, GradleReader reader) {
        this.files = files;
        this.reader = reader;
        for (String path : files.blobs().keySet()) {
            String folder = BuildFiles.folderOf(path);
            Matcher convention = CONVENTION.matcher(path);
            if (convention.find()) {
                Stream.of(convention.group(1).replace('/', '.'), BuildFiles.nameOf(convention.group(1)))
                        .distinct()
                        .forEach(id -> conventions
                                .computeIfAbsent(id, key -> new ArrayList<>())
                                .add(path));
            } else if (folder.endsWith("gradle-plugins")) {
                pluginDescriptors.add(BuildFiles.nameOf(path));
            } else if (named(folder, "settings").filter(path::equals).isPresent()) {
                settingsFolders.add(folder);
            } else if (named(folder, "build").filter(path::equals).isPresent()) {
                boolean makesPlugins = ("/" + path).contains("/buildSrc/")
                        || reader.makesPlugins.get(
                                files.blobAt(path),
                                key -> PLUGIN_BUILD.matcher(files.textOf(path)).find());
                (makesPlugins ? pluginFolders : buildFolders).add(folder);
            }
        }
    }

    ScriptTraces traces() {
        return reader.traces;
    }

    BuildFiles files() {
        return files;
    }

    /** The folders that a build starts in, apart from those that only make plugins. */
    List<String> buildRoots() {
        return Stream.concat(
                        settingsFolders.stream().filter(folder -> !pluginFolders.contains(folder) || folder.isEmpty()),
                        buildFolders.stream()
                                .filter(folder -> BuildFiles.upFrom(folder).stream()
                                        .noneMatch(above -> settingsFolders.contains(above)
                                                || (!above.equals(folder) && buildFolders.contains(above)))))
                .toList();
    }

    /** Those with a build script whose nearest settings are the root's. */
    List<String> projectFolders(String root) {
        return buildFolders.stream()
                .filter(folder -> BuildFiles.upFrom(folder).stream()
                        .filter(above -> settingsFolders.contains(above) || above.equals(root))
                        .findFirst()
                        .equals(Optional.of(root)))
                .toList();
    }

    Optional<String> named(String folder, String name) {
        String path = BuildFiles.resolve(folder, name + ".gradle");
        return Stream.of(path, path + ".kts").filter(files::has).findFirst();
    }

    /** Many builds name a project's script after the project or its folders. */
    Optional<String> buildFileOf(String folder, String project) {
        String own = BuildFiles.nameOf(folder);
        return Stream.of("build", project, own, BuildFiles.nameOf(BuildFiles.folderOf(folder)) + "-" + own)
                .limit(settingsFolders.contains(folder) ? 1 : Long.MAX_VALUE)
                .flatMap(name -> named(folder, name).stream())
                .findFirst();
    }

    Optional<String> conventionPlugin(String id, String root) {
        List<String> paths = conventions.getOrDefault(id, List.of());
        return paths.stream()
                .filter(path -> BuildFiles.isWithin(path, root))
                .min(Comparator.comparing(String::length))
                .or(() -> paths.stream().findFirst());
    }

    boolean hasOwnPlugins() {
        return !pluginFolders.isEmpty() || !conventions.isEmpty() || !pluginDescriptors.isEmpty();
    }

    boolean makesPlugins(String folder) {
        return pluginFolders.stream().anyMatch(own -> BuildFiles.isWithin(own, folder));
    }

    /** Whether a class of the repository implements the plugin. */
    boolean isOwnPlugin(String id) {
        return ownPlugins.computeIfAbsent(
                id,
                key -> pluginDescriptors.contains(id + ".properties")
                        || pluginFolders.stream()
                                .flatMap(folder -> named(folder, "build").flatMap(this::script).stream())
                                .flatMap(script -> script.statements().stream())
                                .anyMatch(statement ->
                                        statement.mentions("gradlePlugin") && quotes(statement.tokens(), id)));
    }

    private static boolean quotes(List<TokenTree> tokens, String text) {
        return TokenTree.flattened(tokens)
                .anyMatch(token -> token.isTemplate() || token.value().equals(text));
    }

    Optional<ScriptStatement.Block> script(String path) {
        return reader.scripts.get(
                files.blobAt(path),
                key -> files.text(path)
                        .flatMap(text -> StatementParser.tokens(path, text))
                        .map(StatementParser::block));
    }

    Optional<VersionCatalog> catalog(String path) {
        return reader.catalogs.get(
                files.blobAt(path), key -> files.text(path).map(text -> VersionCatalog.read(path, text)));
    }
}
