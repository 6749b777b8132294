package dev.mergescope.internal.report;

import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.Location;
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
 * Everything that a check found out. Lists are not copied, since long ones make their items on demand.
 *
 * @param versions the checked versions, parents first
 * @param versionNamed finds any stored version by name, a merge's base for one
 * @param merges the checked merges, those that could not be judged included
 * @param rules the level of each rule that ran, in the order to report them in
 * @param findings in the order to report them in
 * @param sentence words a finding for one of its merges
 * @param sourceLine the text at a location, where the source is at hand
 * @param lookedAt sentences that say what was checked
 * @param accepted how many findings a baseline took away
 */
public record Report(
        List<Version> versions,
        Function<String, Optional<Version>> versionNamed,
        List<Merge> merges,
        Map<String, Level> rules,
        Set<Analysis> analyses,
        List<Finding> findings,
        BiFunction<MergeFinding, Merge, String> sentence,
        Function<Location, Optional<String>> sourceLine,
        List<String> lookedAt,
        List<Unjudged> unjudged,
        int accepted) {

    /** Merges that may have more findings than the report knows of. They are never shown as safe. */
    public record Unjudged(String reason, List<Merge> merges) {}

    /** Whether some finding has at least this level. */
    public boolean reaches(Level level) {
        return findings.stream().anyMatch(finding -> finding.level().compareTo(level) >= 0);
    }

    boolean checksMerges() {
        return analyses.contains(Analysis.CONFLICTS) || analyses.contains(Analysis.MERGES);
    }

    String label(String version) {
        return versionNamed
                .apply(version)
                .orElseGet(() -> new Version(version, List.of()))
                .label();
    }

    List<String> refs(String version) {
        return versionNamed.apply(version).map(Version::refs).orElse(List.of());
    }
}
