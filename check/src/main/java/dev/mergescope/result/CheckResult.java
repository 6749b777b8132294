package dev.mergescope.result;

import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.Version;
import dev.mergescope.rules.Level;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Everything that a check found out. Long lists make their items on demand.
 *
 * @param findings with their levels, messages and locations, in a deterministic order
 * @param unjudged the merges that must not be called clean, even if they have no finding
 * @param versions the checked versions, parents first
 * @param merges the checked merges, unjudged ones included
 * @param context what else a report tells
 */
public record CheckResult(
        List<Finding> findings, List<Unjudged> unjudged, List<Version> versions, List<Merge> merges, Context context) {
    /**
     * What else a report tells.
     *
     * @param history by name, every stored version, the bases of the merges among them
     * @param rules the level of each rule that ran
     * @param coverage sentences on what was looked at, and what was not
     * @param sentences words a finding for one of its merges
     * @param causes gives the findings of one cause the same text, where the kind of file knows causes
     */
    public record Context(
            Map<String, Version> history,
            Map<String, Level> rules,
            Set<Analysis> analyses,
            List<String> coverage,
            BiFunction<MergeFinding, Merge, String> sentences,
            Function<Finding, Optional<String>> causes) {
        /** Each finding is a cause of its own. */
        public Context(
                Map<String, Version> history,
                Map<String, Level> rules,
                Set<Analysis> analyses,
                List<String> coverage,
                BiFunction<MergeFinding, Merge, String> sentences) {
            this(history, rules, analyses, coverage, sentences, finding -> Optional.empty());
        }
    }
}
