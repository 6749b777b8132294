package dev.mergescope.internal.commits;

import java.util.Optional;
import java.util.Set;

/**
 * The part of a history that one kind has to read. In any other version, its model stays that of the first parent.
 *
 * @param paths without them, all
 * @param needsUses whether all that those files declare is needed, with its uses, and not only what rules can match
 */
public record Slice(Set<String> commits, Optional<Set<String>> paths, boolean needsUses) {}
