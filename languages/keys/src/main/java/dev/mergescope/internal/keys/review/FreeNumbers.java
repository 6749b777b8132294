package dev.mergescope.internal.keys.review;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.git.CommitGraph;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.UniqueKey;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a number that neither the trunk nor any open branch has taken, whether or not that branch is being checked. */
final class FreeNumbers {
    private static final Duration OPEN_FOR = Duration.ofDays(90);

    private final FileTrees trees;
    private final Map<String, List<String>> openByBase = new HashMap<>();
    private final Map<List<Object>, List<KeyedEntry>> taken = new HashMap<>();

    private @Nullable Refs refs;

    FreeNumbers(FileTrees trees) {
        this.trees = trees;
    }

    Refs refs() {
        if (refs == null) {
            refs = new Refs(trees.repository());
        }
        return refs;
    }

    /** As in "; the next free version is 4", or empty. */
    String advice(KeyFormat format, UniqueKey key, List<KeyedEntry> entries, List<String> versions, String base) {
        if (!format.spansFiles()) {
            return "";
        }
        Set<String> paths = entries.stream().map(KeyedEntry::path).collect(Collectors.toSet());
        List<KeyedEntry> all = Stream.concat(
                        versions.stream(), openByBase.computeIfAbsent(base, this::openBranches).stream())
                .distinct()
                .flatMap(version -> entriesIn(version, format, paths).stream())
                .toList();
        return entries.stream()
                .flatMap(entry -> format.nextFree(entry, key, all).stream())
                .findFirst()
                .map(advice -> "; " + advice)
                .orElse("");
    }

    private List<KeyedEntry> entriesIn(String version, KeyFormat format, Set<String> paths) {
        FileTree tree = trees.of(version);
        Collection<String> scope = format.scopeOf(tree, paths);
        return taken.computeIfAbsent(List.of(version, format, scope), key -> format.entries(tree, scope));
    }

    /** Those that share history with the base, and that were not left long before it. */
    private List<String> openBranches(String base) {
        CommitGraph graph = trees.repository().graph();
        Instant staleBefore = graph.time(base).minus(OPEN_FOR);
        return Stream.concat(refs().branches().stream(), refs().pullRequests().stream())
                .map(Refs.NamedCommit::commit)
                .distinct()
                .filter(tip -> {
                    try {
                        return !graph.time(tip).isBefore(staleBefore)
                                && !graph.contains(base, tip)
                                && !graph.bases(base, tip).isEmpty();
                    } catch (MergescopeException damaged) {
                        // A branch that cannot be read must not stop the check of the others.
                        return false;
                    }
                })
                .toList();
    }
}
