package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.Definition;
import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.NameFormat;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The tables and columns of the migrations that another format has put into series. */
public record SchemaFormat(KeyFormat migrations) implements NameFormat {
    private static final Map<String, FileParser<List<SchemaStep>>> PARSERS =
            Map.of("sql", SqlSteps.PARSER, "rb", RailsSteps.PARSER);

    @Override
    public String label() {
        return "sql";
    }

    /** A migration that cannot be read, such as a large dump, counts as one that is not understood. */
    @Override
    public Optional<FileParser<?>> parserOf(String path) {
        return migrations.parserOf(path).map(any -> FileParser.BY_NAME);
    }

    private static List<SchemaStep> stepsIn(FileTree tree, String path) {
        return Optional.ofNullable(PARSERS.get(FilePaths.extension(path)))
                .flatMap(parser -> tree.parse(parser, path).content())
                .orElse(List.of(SchemaStep.UNKNOWN));
    }

    @Override
    public Optional<String> unreadPart(FileTree tree, String path) {
        return seriesOf(tree, path)
                .findAny()
                .filter(series -> stepsIn(tree, path).contains(SchemaStep.UNKNOWN))
                .map(series -> "tables and columns are checked only in the plain statements of migrations");
    }

    @Override
    public boolean standsForChecker(String path) {
        return false;
    }

    @Override
    public boolean isAffectedBy(FileChange change, FileTrees trees) {
        return migrations.isAffectedBy(change, trees) || parserOf(change.path()).isPresent();
    }

    /** The first series that it is in. */
    @Override
    public String unitOf(FileTree tree, String path) {
        return seriesOf(tree, path).min(Comparator.naturalOrder()).orElse(path);
    }

    private Stream<String> seriesOf(FileTree tree, String path) {
        return migrations.entries(tree, path).stream()
                .flatMap(entry -> entry.definitions().stream())
                .map(Definition::scope);
    }

    @Override
    public FileNames namesIn(FileTree tree, String path) {
        String series = unitOf(tree, path);
        Map<String, FileNames> byPath = tree.derived(this, "series " + series, () -> {
            SchemaState state = new SchemaState();
            Map<String, FileNames> names = new HashMap<>();
            for (String file : inOrder(tree).getOrDefault(series, List.of())) {
                names.put(file, state.after(file, stepsIn(tree, file)));
            }
            return names;
        });
        return byPath.getOrDefault(path, new FileNames());
    }

    /** By series. */
    private Map<String, List<String>> inOrder(FileTree tree) {
        return tree.derived(this, "order", () -> {
            Map<String, List<String>> files = new HashMap<>();
            migrations
                    .entries(tree, migrations.filesIn(tree))
                    .map(entry -> Map.entry(FlywayVersion.of(entry.text("version")), entry.path()))
                    .sorted(Map.Entry.comparingByKey())
                    .forEach(file -> seriesOf(tree, file.getValue())
                            .distinct()
                            .forEach(series -> files.computeIfAbsent(series, key -> new ArrayList<>())
                                    .add(file.getValue())));
            return files;
        });
    }
}
