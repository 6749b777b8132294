package dev.mergescope;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One state of the model.
 *
 * @param parents the versions that it was made from, the first parent first
 * @param refs branch names; a version that carries one is a tip
 * @param tags further names, which do not make it a tip
 * @param details for a commit: {@code commit}, {@code author}, {@code date} and {@code subject}
 */
public record Version(
        String name, List<String> parents, List<String> refs, List<String> tags, Map<String, String> details) {
    public Version {
        parents = List.copyOf(parents);
        refs = List.copyOf(refs);
        tags = List.copyOf(tags);
        details = details.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(details));
    }

    public Version(String name, List<String> parents) {
        this(name, parents, List.of(), List.of(), Map.of());
    }

    /** What a person calls this version: its first ref or tag, else its name, with a commit id cut short. */
    public String label() {
        if (!refs.isEmpty()) {
            return refs.get(0);
        }
        if (!tags.isEmpty()) {
            return tags.get(0);
        }
        return name.matches("[0-9a-f]{40}|[0-9a-f]{64}") ? name.substring(0, 7) : name;
    }
}
