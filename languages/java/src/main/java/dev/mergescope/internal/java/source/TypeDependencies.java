package dev.mergescope.internal.java.source;

import java.util.List;

/**
 * The types whose declarations a resolution depends on.
 *
 * @param types their simple names, those of absent and of library types too, and the constants that its constants are computed from
 * @param sources the qualified names of the top-level types that other files of the project declare, sorted
 */
public record TypeDependencies(NameSet types, List<String> sources) {
    public static final TypeDependencies NONE = new TypeDependencies(NameSet.NONE, List.of());
}
