package dev.mergescope.internal.report;

import dev.mergescope.Version;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.roaringbitmap.RoaringBitmap;

/** Numbers the versions that a baseline's merges join, and tells which of them a version of today stands for. */
final class EarlierSides {
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Map<String, RoaringBitmap> byBranch = new HashMap<>();
    private final RoaringBitmap onBranches = new RoaringBitmap();

    int add(String version, List<String> refs) {
        int number = numbers.computeIfAbsent(version, key -> numbers.size());
        for (String ref : refs) {
            byBranch.computeIfAbsent(branch(ref), key -> new RoaringBitmap()).add(number);
            onBranches.add(number);
        }
        return number;
    }

    /** A job's clone has {@code origin/main} where a developer's has {@code main}. */
    private static String branch(String ref) {
        return ref.replaceFirst("^(refs/heads/|(refs/remotes/)?origin/)", "");
    }

    /**
     * A version stands for an earlier side if it is that version or has one of its branches. Where either has no
     * branch, it stands for its ancestors, and for any side that today's history cannot place.
     */
    final class Matching {
        private final Report report;
        private final RoaringBitmap unplaced = new RoaringBitmap();
        private final Map<String, RoaringBitmap> matches = new HashMap<>();
        private final Map<String, RoaringBitmap> ancestors = new HashMap<>();

        Matching(Report report) {
            this.report = report;
            numbers.forEach((name, number) -> {
                if (!report.context().history().containsKey(name)) {
                    unplaced.add(number);
                }
            });
            report.result().versions().forEach(version -> unplaced.andNot(sharingABranch(version)));
        }

        RoaringBitmap of(String name) {
            return matches.computeIfAbsent(name, key -> {
                Version version = report.version(name);
                RoaringBitmap sides = RoaringBitmap.or(selfAndAncestors(name), unplaced);
                if (!version.refs().isEmpty()) {
                    sides.andNot(onBranches);
                    sides.or(sharingABranch(version));
                    Optional.ofNullable(numbers.get(name)).ifPresent(sides::add);
                }
                return sides;
            });
        }

        private RoaringBitmap sharingABranch(Version version) {
            var sides = new RoaringBitmap();
            version.refs().forEach(ref -> sides.or(byBranch.getOrDefault(branch(ref), new RoaringBitmap())));
            return sides;
        }

        /** Without recursion, since histories are deep. */
        private RoaringBitmap selfAndAncestors(String name) {
            Deque<String> open = new ArrayDeque<>(List.of(name));
            var sides = new RoaringBitmap();
            while (!open.isEmpty()) {
                String next = open.element();
                List<String> parents = report.version(next).parents();
                Optional<String> pending = parents.stream()
                        .filter(parent -> !ancestors.containsKey(parent))
                        .findFirst();
                if (pending.isPresent()) {
                    open.push(pending.get());
                    continue;
                }
                sides = RoaringBitmap.or(parents.stream().map(ancestors::get).iterator());
                Optional.ofNullable(numbers.get(next)).ifPresent(sides::add);
                ancestors.put(open.pop(), sides);
            }
            return sides;
        }
    }
}
