package dev.mergescope.internal.xmi.review;

import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.xmi.validate.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What the checked files need and the repository lacks. Thread-safe. */
public final class Absences {
    private static final List<String> OF_VERSIONS = List.of();

    private final Map<List<String>, Set<Fault.Absent>> bySides = new ConcurrentHashMap<>();

    void add(Fault.Absent absent) {
        add(OF_VERSIONS, Set.of(absent));
    }

    void add(List<String> sides, Set<Fault.Absent> absent) {
        bySides.computeIfAbsent(sides, key -> ConcurrentHashMap.newKeySet()).addAll(absent);
    }

    public List<String> sentences() {
        return sentences(bySides.keySet());
    }

    public List<String> sentences(Set<List<String>> pairs) {
        List<String> metamodels = labels(pairs, Fault.Absent.Kind.METAMODEL);
        List<String> libraries = labels(pairs, Fault.Absent.Kind.LIBRARY);
        List<String> parts = new ArrayList<>();
        if (!metamodels.isEmpty()) {
            parts.add("classes and bounds in " + Phrases.shortened(metamodels.stream(), metamodels.size(), "metamodel")
                    + ", which --metamodel can give");
        }
        if (!libraries.isEmpty()) {
            parts.add("links into " + Phrases.shortened(libraries.stream(), libraries.size(), "file"));
        }
        return parts.isEmpty()
                ? List.of()
                : List.of("Not checked, since the repository lacks them: " + String.join("; ", parts) + ".");
    }

    private List<String> labels(Set<List<String>> pairs, Fault.Absent.Kind kind) {
        return pairs.stream()
                .flatMap(sides -> bySides.getOrDefault(sides, Set.of()).stream())
                .filter(absent -> absent.kind() == kind)
                .map(Fault.Absent::label)
                .distinct()
                .sorted()
                .toList();
    }
}
