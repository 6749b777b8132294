package dev.mergescope.internal.commits;

import java.util.Optional;
import java.util.Set;

/**
 * The part of a history that one kind has to read. In any other version, its model stays that of the first parent.
 *
 * @param paths without them, all
 */
public record Slice(Set<String> commits, Optional<Set<String>> paths) {}
