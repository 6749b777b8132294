package dev.mergescope.internal.xmi.workspace;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** The paths of files by some keys of theirs. Most keys have one path, which then costs no tree of its own. */
final class Index {
    private final Function<ModelFile, Set<String>> keysOf;
    private final Map<String, Set<String>> paths = new HashMap<>();

    Index(Function<ModelFile, Set<String>> keysOf) {
        this.keysOf = keysOf;
    }

    /** Sorted. */
    Set<String> get(String key) {
        return paths.getOrDefault(key, Set.of());
    }

    void apply(String path, Swap swap) {
        Set<String> before = swap.before() == null ? Set.of() : keysOf.apply(swap.before());
        Set<String> after = swap.after() == null ? Set.of() : keysOf.apply(swap.after());
        for (String key : before) {
            if (!after.contains(key)) {
                paths.computeIfPresent(key, (same, known) -> known.size() > 1 && known.remove(path) ? known : null);
            }
        }
        for (String key : after) {
            if (!before.contains(key)) {
                paths.merge(key, Set.of(path), (known, one) -> {
                    Set<String> more = known.size() > 1 ? known : new TreeSet<>(known);
                    more.add(path);
                    return more;
                });
            }
        }
    }
}
