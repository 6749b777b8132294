package dev.mergescope.internal.kind;

import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.merge.LineMap;
import dev.mergescope.internal.git.merge.MergedTree;
import dev.mergescope.internal.git.merge.TreeMerger;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Two commits, with the engine's merges of them: one for each base. Git makes one merge of them all. Thread-safe. */
public final class Pair {
    private final List<Merge> merges;
    private final Role role;
    private final TreeMerger merger;
    private final Supplier<MergedTree> tree;
    private @Nullable List<String> results;

    /** What the sides are to each other. */
    public enum Role {
        /** A fault is new if neither side has it. */
        PEERS,
        /** The same, and the left side is the trunk. */
        TRUNK_ON_LEFT,
        /** The same, and the right side is the trunk. */
        TRUNK_ON_RIGHT,
        /** The right side lands on the left, the trunk. A fault is new if the trunk lacks it. The base may be the trunk. */
        LANDING
    }

    /** {@code tree} gives git's merge, which may be too large to keep for each of many pairs. */
    public Pair(List<Merge> merges, Role role, TreeMerger merger, Supplier<MergedTree> tree) {
        this.merges = merges;
        this.role = role;
        this.merger = merger;
        this.tree = tree;
    }

    /** Gathers the merges of each two commits. */
    public static Collection<List<Merge>> group(List<Merge> merges) {
        return merges.stream()
                .collect(Collectors.groupingBy(Pair::sidesOf, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    public static List<String> sidesOf(Merge merge) {
        return List.of(merge.left(), merge.right());
    }

    public List<Merge> merges() {
        return merges;
    }

    /** Git's merge is made only when a step asks for it. */
    public Supplier<MergedTree> tree() {
        return tree;
    }

    /**
     * Git's merge as a commit, which may exist only in memory. After a text conflict there are two, decided for the left
     * and for the right side, and a fault counts only if both have it.
     */
    public synchronized List<String> results() {
        if (results == null) {
            results = isFastForward() ? List.of(right()) : merger.commits(left(), right(), tree.get());
        }
        return results;
    }

    /** Whether the right side has all of the left, which only a landing's can. */
    public boolean isFastForward() {
        return base().equals(left());
    }

    /** Whether the right side's own faults count. */
    public boolean isLanding() {
        return role == Role.LANDING;
    }

    /** The side that is the trunk. */
    public Optional<String> trunk() {
        return role == Role.PEERS ? Optional.empty() : Optional.of(role == Role.TRUNK_ON_RIGHT ? right() : left());
    }

    /** Leads from a place in one of the {@link #results} to the side that has the line, the right one if both have. */
    public Location onSide(GitRepository repository, Location merged) {
        Optional<byte[]> text = repository.blob(merged.version(), merged.path()).flatMap(repository::read);
        if (text.isEmpty() || sides().contains(merged.version())) {
            return merged;
        }
        MergedTree.Paths paths = tree.get().pathsOf(merged.path());
        Location nearest = null;
        for (Location side : List.of(new Location(right(), paths.right(), 1), new Location(left(), paths.left(), 1))) {
            Optional<LineMap> lines = repository
                    .blob(side.version(), side.path())
                    .flatMap(repository::read)
                    .map(other -> new LineMap(text.get(), other));
            if (lines.isPresent()) {
                Location place =
                        new Location(side.version(), side.path(), lines.get().map(merged.line()));
                if (lines.get().keeps(merged.line())) {
                    return place;
                }
                nearest = nearest == null ? place : nearest;
            }
        }
        return nearest == null ? new Location(right(), merged.path(), merged.line()) : nearest;
    }

    public List<String> sides() {
        return sidesOf(merges.get(0));
    }

    public String left() {
        return merges.get(0).left();
    }

    public String right() {
        return merges.get(0).right();
    }

    public String base() {
        return merges.get(0).base();
    }

    public String otherThan(String version) {
        return version.equals(left()) ? right() : left();
    }
}
