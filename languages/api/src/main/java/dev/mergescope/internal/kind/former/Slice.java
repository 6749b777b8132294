package dev.mergescope.internal.kind.former;

import dev.mergescope.internal.kind.Pair;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The part of some pairs that a kind's built-in rules can find something in.
 *
 * @param paths the files that the model must have; without them, all
 */
public record Slice(List<Pair> pairs, Optional<Set<String>> paths) {}
