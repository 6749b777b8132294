package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.git.merge.TextConflict;
import java.util.List;
import java.util.Map;

/**
 * What git and the compiler make of a pair.
 *
 * @param unjudged by path, why a suspect file could not be judged, as in "is missing from this clone"
 * @param compiled how many files of the merge were suspect
 */
public record Judgement(
        Pair pair, List<Break> breaks, List<TextConflict> textConflicts, Map<String, String> unjudged, int compiled) {}
