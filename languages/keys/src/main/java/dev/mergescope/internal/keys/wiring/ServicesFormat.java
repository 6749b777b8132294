package dev.mergescope.internal.keys.wiring;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.FileEntries;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyReference;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.model.NameFormat;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The classes that {@code META-INF/services} and Spring Boot's lists of configurations name. */
public final class ServicesFormat implements KeyFormat {
    private static final Pattern LIST = Pattern.compile(
            "(?:^|/)META-INF/(?:services/[\\w$]+\\.[\\w.$]+|spring/[\\w.]+\\.imports|spring\\.factories)$");
    private static final Pattern CLASS = Pattern.compile("(?:\\w+\\.)+[\\w$]+");
    private static final List<String> EXTENSIONS = List.of(".java", ".kt", ".scala", ".groovy");

    private static final FileParser<List<String>> LINES = (path, text) -> Optional.of(
            text.lines().map(line -> line.replaceFirst("#.*", "").strip()).toList());

    @Override
    public Optional<FileParser<?>> parserOf(String path) {
        return path.contains("META-INF/") && LIST.matcher(path).find() ? Optional.of(LINES) : Optional.empty();
    }

    @Override
    public boolean standsForChecker(String path) {
        return false;
    }

    @Override
    public boolean dependsOnEntriesAlone() {
        return true;
    }

    @Override
    public boolean isAffectedBy(FileChange change, FileTrees trees) {
        return KeyFormat.super.isAffectedBy(change, trees)
                || ((change.before() == null || change.after() == null)
                        && EXTENSIONS.stream().anyMatch(change.path()::endsWith));
    }

    /** A list of services has the name of their interface. */
    @Override
    public List<KeyedEntry> read(FileTree tree, String path) {
        FileEntries entries = new FileEntries(path);
        List<String> lines = tree.read(LINES, path).orElse(List.of());
        if (path.contains("META-INF/services/")) {
            add(FilePaths.name(path), 1, tree, path, entries);
        }
        for (int index = 0; index < lines.size(); index++) {
            for (String type : lines.get(index).split("[=,\\\\\\s]+", -1)) {
                add(type, index + 1, tree, path, entries);
            }
        }
        return entries.toList();
    }

    private static void add(String type, int line, FileTree tree, String path, FileEntries entries) {
        if (CLASS.matcher(type).matches()) {
            String phrase = "the class " + type;
            String file = type.replaceFirst("\\$.*", "").replace('.', '/');
            KeyReference reference = EXTENSIONS.stream()
                    .flatMap(extension -> tree.pathsEndingWith(file + extension))
                    .findFirst()
                    .map(source -> KeyReference.found(KeyRule.MISSING_DEFINITION, phrase, KeyedIds.ofFile(source)))
                    .orElseGet(() -> KeyReference.notFound(KeyRule.MISSING_DEFINITION, phrase, false, Set.of()));
            entries.add(NameFormat.USE, "services:" + type, line, "", KeyedIds.ofFile(path), reference)
                    .with("format", "services")
                    .with("name", phrase)
                    .with(NameFormat.ONLY_WHEN_RUN, true);
        }
    }
}
