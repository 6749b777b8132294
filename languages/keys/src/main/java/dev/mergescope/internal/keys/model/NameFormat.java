package dev.mergescope.internal.keys.model;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.FileNames.Name;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A format that only has to list each file's names. Two shared rules then find one that is defined twice, or not at all. */
public interface NameFormat extends KeyFormat {
    String DEFINITION = "NameDefinition";
    String USE = "NameUse";

    /** The attribute of the entries whose faults are warnings. */
    String ONLY_WHEN_RUN = "onlyWhenRun";

    /** The attribute of the definitions that some tools let a version repeat. */
    String TOLERATED = "tolerated";

    /** The attribute {@code format} of its nodes, as {@code openapi}. */
    String label();

    /** Nothing where no file tells its names by itself. */
    default Optional<FileParser<FileNames>> readerOf(String path) {
        return Optional.empty();
    }

    @Override
    default Optional<FileParser<?>> parserOf(String path) {
        return readerOf(path).map(reader -> reader);
    }

    /** If not, two edits that each leave a file's names as they are can change them together. */
    default boolean listsAllNames() {
        return true;
    }

    @Override
    default boolean isAffectedBy(FileChange change, FileTrees trees) {
        return listsAllNames()
                ? KeyFormat.super.isAffectedBy(change, trees)
                : parserOf(change.path()).isPresent();
    }

    /** Whether the build passes in spite of its faults. */
    default boolean failsOnlyWhenRun() {
        return false;
    }

    /** For a format whose names depend on more than the file. */
    default FileNames namesIn(FileTree tree, String path) {
        return readerOf(path).flatMap(reader -> tree.read(reader, path)).orElseGet(FileNames::new);
    }

    @Override
    default List<KeyedEntry> read(FileTree tree, String path) {
        FileEntries entries = new FileEntries(path);
        for (Name name : namesIn(tree, path).names()) {
            KeyedEntry entry = entries.add(
                            name.isDefinition() ? DEFINITION : USE,
                            label() + ":" + name.key(),
                            name.line(),
                            "",
                            KeyedIds.ofFile(path),
                            name.isDefinition() ? null : resolve(name, tree))
                    .with("format", label())
                    .with("name", name.phrase())
                    .with(ONLY_WHEN_RUN, failsOnlyWhenRun() ? true : null)
                    .with(TOLERATED, name.role() == Role.UNIQUE_FOR_MOST ? true : null);
            if (name.isUnique()) {
                entry.defining(
                        KeyRule.DUPLICATE_DEFINITION,
                        unitOf(tree, path),
                        label() + ":" + name.key(),
                        name.phrase() + " is defined twice");
            }
        }
        return entries.toList();
    }

    private KeyReference resolve(Name use, FileTree tree) {
        if (use.role() == Role.TRUSTED) {
            return KeyReference.notFound(KeyRule.MISSING_DEFINITION, use.phrase(), false, Set.of("what is not read"));
        }
        if (use.role() == Role.NEEDED_FILE && tree.blob(use.key()).isPresent()) {
            return KeyReference.found(KeyRule.MISSING_DEFINITION, use.phrase(), KeyedIds.ofFile(use.key()));
        }
        Map<String, String> filesByKey = tree.derived(this, "definitions", () -> {
            Map<String, String> files = new HashMap<>();
            // Test data stands in only where nothing else defines a name.
            filesIn(tree).stream()
                    .sorted(Comparator.comparing(tree::isFixture))
                    .forEach(path -> namesIn(tree, path).names().stream()
                            .filter(Name::isDefinition)
                            .forEach(name -> files.putIfAbsent(name.key(), path)));
            return files;
        });
        String file = filesByKey.get(use.key());
        return file == null
                ? KeyReference.notFound(
                        KeyRule.MISSING_DEFINITION,
                        use.phrase(),
                        use.role() == Role.REQUIRED && !tree.isPartial(),
                        Set.of())
                : KeyReference.found(
                        KeyRule.MISSING_DEFINITION,
                        use.phrase(),
                        KeyedIds.of(DEFINITION, file, label() + ":" + use.key()));
    }

    @Override
    default Optional<String> omission(FileTree tree, String path) {
        return namesIn(tree, path).omissions().stream().findFirst();
    }
}
