package dev.mergescope.internal.compiler;

import java.util.List;

/** A condition without null: it holds or it does not. */
public sealed interface Formula {
    Formula TRUE = new All(List.of());
    Formula FALSE = new Any(List.of());

    record All(List<Formula> parts) implements Formula {}

    record Any(List<Formula> parts) implements Formula {}

    /** On a merge, what is negated is looked up under the opposite resolution. */
    record Not(Formula negated) implements Formula {}

    /** The extension with this index has at least {@code count} matches, where {@code count} is positive. */
    record AtLeast(int extension, long count) implements Formula {}

    static Formula all(List<Formula> parts) {
        List<Formula> open = parts.stream().filter(part -> !TRUE.equals(part)).toList();
        return open.size() == 1 ? open.get(0) : new All(open);
    }

    static Formula any(List<Formula> parts) {
        return parts.size() == 1 ? parts.get(0) : new Any(parts);
    }

    static Formula not(Formula formula) {
        return formula instanceof Not not ? not.negated() : new Not(formula);
    }
}
