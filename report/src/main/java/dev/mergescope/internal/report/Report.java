package dev.mergescope.internal.report;

import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.Version;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.CommandRuns;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.Unjudged;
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
 * @param accepted what a baseline took out of {@code findings}
 * @param forecast if the report is of one; its own findings are those before the baseline
 * @param uploaded the commit that SARIF's locations must lie in; without one, each is told for its own version
 * @param causes gives the findings of one cause the same text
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
        List<Finding> accepted,
        Optional<Forecast> forecast,
        Optional<UploadedCommit> uploaded,
        Function<Finding, Optional<String>> causes) {

    /** A report to which no baseline has been applied. */
    public Report(
            List<Version> versions,
            Function<String, Optional<Version>> versionNamed,
            List<Merge> merges,
            Map<String, Level> rules,
            Set<Analysis> analyses,
            List<Finding> findings,
            BiFunction<MergeFinding, Merge, String> sentence,
            Function<Location, Optional<String>> sourceLine,
            List<String> lookedAt,
            List<Unjudged> unjudged) {
        this(
                versions,
                versionNamed,
                merges,
                rules,
                analyses,
                findings,
                sentence,
                sourceLine,
                lookedAt,
                unjudged,
                List.of(),
                Optional.empty(),
                Optional.empty(),
                finding -> Optional.empty());
    }

    public static Report of(Forecast forecast, Function<Location, Optional<String>> sourceLine) {
        return of(forecast.checked(), sourceLine, Optional.of(forecast));
    }

    public static Report of(CheckResult result, Function<Location, Optional<String>> sourceLine) {
        return of(result, sourceLine, Optional.empty());
    }

    private static Report of(
            CheckResult result, Function<Location, Optional<String>> sourceLine, Optional<Forecast> forecast) {
        CheckResult.Context context = result.context();
        return new Report(
                result.versions(),
                name -> Optional.ofNullable(context.history().get(name)),
                result.merges(),
                context.rules(),
                context.analyses(),
                result.findings(),
                context.sentences(),
                sourceLine,
                context.coverage(),
                result.unjudged(),
                List.of(),
                forecast,
                Optional.empty(),
                context.causes());
    }

    /**
     * Whether some finding has at least this level. What could not be judged counts as a warning. In a forecast for one
     * branch, only its own landing counts.
     */
    public boolean reaches(Level level) {
        Optional<String> focus = forecast.flatMap(Forecast::focus);
        boolean open = (focus.isEmpty() && !unjudged.isEmpty())
                || forecast.flatMap(Forecast::command)
                        .filter(CommandRuns::inconclusive)
                        .isPresent()
                || forecast.stream()
                        .flatMap(all -> all.branches().stream())
                        .anyMatch(branch -> branch.status() == Status.UNJUDGED
                                && focus.map(branch.name()::equals).orElse(true));
        return (open && level != Level.ERROR)
                || findings.stream()
                        .filter(finding -> focus.isEmpty()
                                || forecast.orElseThrow().branchesOf(finding).size() == 1)
                        .anyMatch(finding -> finding.level().compareTo(level) >= 0);
    }

    public Report uploadedFor(Optional<UploadedCommit> commit) {
        return with(findings, accepted, sentence, commit);
    }

    Report with(List<Finding> findings, List<Finding> accepted, BiFunction<MergeFinding, Merge, String> sentence) {
        return with(findings, accepted, sentence, uploaded);
    }

    private Report with(
            List<Finding> findings,
            List<Finding> accepted,
            BiFunction<MergeFinding, Merge, String> sentence,
            Optional<UploadedCommit> uploaded) {
        return new Report(
                versions,
                versionNamed,
                merges,
                rules,
                analyses,
                findings,
                sentence,
                sourceLine,
                lookedAt,
                unjudged,
                accepted,
                forecast,
                uploaded,
                causes);
    }

    long acceptedCount() {
        return accepted.stream().map(Identity::of).distinct().count();
    }

    boolean checksMerges() {
        return analyses.contains(Analysis.CONFLICTS) || analyses.contains(Analysis.MERGES);
    }

    /** The version, or one with nothing but this name. */
    Version version(String name) {
        return versionNamed.apply(name).orElseGet(() -> new Version(name, List.of()));
    }

    String label(String version) {
        return version(version).label();
    }

    List<String> refs(String version) {
        return versionNamed.apply(version).map(Version::refs).orElse(List.of());
    }
}
