package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.git.merge.TextConflict;
import dev.mergescope.internal.kind.Pair;
import java.util.List;
import java.util.Map;

/**
 * What git and the compiler make of a pair.
 *
 * @param unjudged by path, why a suspect file could not be judged, as in "is missing from this clone"
 *
 */
public record CompiledMerge(
        Pair pair, List<NewError> errors, List<TextConflict> textConflicts, Map<String, String> unjudged) {}
