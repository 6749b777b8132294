package dev.mergescope.internal.java.extract;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** By the qualified name of a top-level type, the paths of the files whose resolutions saw it. */
final class Dependents {
    private final Map<String, Set<String>> paths = new HashMap<>();

    Set<String> of(String type) {
        return paths.getOrDefault(type, Set.of());
    }

    void replace(String path, @Nullable Resolved old, @Nullable Resolved now) {
        List<String> before = sourcesOf(old);
        List<String> after = sourcesOf(now);
        if (!before.equals(after)) {
            before.forEach(type -> requireNonNull(paths.get(type)).remove(path));
            after.forEach(type ->
                    paths.computeIfAbsent(type, absent -> new HashSet<>()).add(path));
        }
    }

    private static List<String> sourcesOf(@Nullable Resolved file) {
        return file == null ? List.of() : file.resolution().dependencies().sources();
    }
}
