package dev.mergescope.internal.xmi;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Paths by name. Most names have one path, which then costs no set of its own. */
final class PathIndex {
    private final Map<String, Set<String>> paths = new HashMap<>();

    Set<String> get(String name) {
        return paths.getOrDefault(name, Set.of());
    }

    void add(String name, String path) {
        paths.compute(name, (key, known) -> {
            if (known == null || known.contains(path)) {
                return known == null ? Set.of(path) : known;
            }
            Set<String> more = known.size() == 1 ? new HashSet<>(known) : known;
            more.add(path);
            return more;
        });
    }

    void remove(String name, String path) {
        paths.computeIfPresent(name, (key, known) -> {
            if (known.size() == 1) {
                return known.contains(path) ? null : known;
            }
            known.remove(path);
            return known;
        });
    }
}
