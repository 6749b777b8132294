package dev.mergescope.internal.java.source;

import java.util.List;

/**
 * The types whose declarations a resolution depends on.
 *
 * @param types their simple names, those of absent and of library types too, and those of constants behind constants
 * @param sources the qualified names of the top-level types that other files of the project declare, sorted
 */
public record Sight(Names types, List<String> sources) {
    public static final Sight NONE = new Sight(Names.NONE, List.of());
}
