package dev.mergescope.internal.keys;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.git.CommitGraph;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.keys.model.Definition;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.NameFormat;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds a number that neither the trunk nor any open branch has taken, whether or not that branch is being checked. */
final class FreeNumbers {
    private static final Duration OPEN_FOR = Duration.ofDays(90);

    private final FileTrees trees;
    private final Map<Origin, List<KeyedEntry>> onOpenBranches = new HashMap<>();

    private record Origin(KeyFormat format, String base) {}

    FreeNumbers(FileTrees trees) {
        this.trees = trees;
    }

    /** For some entries of a version, as in "; the next free version is 4", or empty. */
    String advice(String version, String base, List<KeyedEntry> entries) {
        FileTree tree = trees.of(version);
        return entries.stream()
                .flatMap(entry -> KeyFormats.of(trees).stream()
                        // Names have no next one, and reading them on all open branches is costly.
                        .filter(format -> format.spansFiles()
                                && !(format instanceof NameFormat)
                                && format.entries(tree, entry.path()).contains(entry))
                        .flatMap(format -> format.nextFree(entry, taken(format, tree, base, entry)).stream()))
                .findFirst()
                .map(advice -> "; " + advice)
                .orElse("");
    }

    private List<KeyedEntry> taken(KeyFormat format, FileTree tree, String base, KeyedEntry entry) {
        String unit = format.unitOf(tree, entry.path());
        Set<String> scopes = entry.definitions().stream().map(Definition::scope).collect(Collectors.toSet());
        return Stream.concat(
                        format.entries(tree, format.filesIn(tree)),
                        onOpenBranches.computeIfAbsent(new Origin(format, base), this::changedSince).stream())
                .filter(other -> other.definitions().stream().anyMatch(key -> scopes.contains(key.scope()))
                        || format.unitOf(tree, other.path()).equals(unit))
                .toList();
    }

    /** The entries of the files that the open branches have otherwise than the base. */
    private List<KeyedEntry> changedSince(Origin origin) {
        Refs refs = new Refs(trees.repository());
        CommitGraph graph = trees.repository().graph();
        Instant staleBefore = graph.time(origin.base()).minus(OPEN_FOR);
        List<KeyedEntry> entries = new ArrayList<>();
        for (String tip : Stream.concat(refs.branches().stream(), refs.pullRequests().stream())
                .map(Refs.NamedCommit::commit)
                .collect(Collectors.toSet())) {
            try {
                if (!graph.time(tip).isBefore(staleBefore)
                        && !graph.contains(origin.base(), tip)
                        && !graph.bases(origin.base(), tip).isEmpty()) {
                    trees.changes(origin.base(), tip)
                            .forEach(file -> entries.addAll(origin.format().entries(trees.of(tip), file.path())));
                }
            } catch (MergescopeException damaged) {
                // Advice changes no verdict, so a branch that cannot be read must not stop the check of the others.
            }
        }
        return entries;
    }
}
