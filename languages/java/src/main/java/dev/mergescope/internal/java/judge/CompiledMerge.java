package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.kind.Gap;
import dev.mergescope.internal.kind.Phrases;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What the compilers make of a pair.
 *
 * @param conflicted the paths whose content a person has to decide
 * @param unjudged by path, why a suspect file could not be judged, as in "is missing from this clone"
 */
public record CompiledMerge(
        List<NewError> errors, Set<String> conflicted, Map<String, String> unjudged, List<Gap> gaps) {
    /** As a clause, if a file could not be judged. */
    public Optional<String> whyUnjudged() {
        int others = unjudged.size() - 1;
        return unjudged.entrySet().stream()
                .findFirst()
                .map(first -> first.getKey() + " " + first.getValue()
                        + (others == 0 ? "" : " (and " + Phrases.count(others, "more file") + ")"));
    }
}
