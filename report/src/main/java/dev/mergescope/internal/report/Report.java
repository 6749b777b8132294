package dev.mergescope.internal.report;

import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.Version;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.pipeline.Identity;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.CommandRuns;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * A check or a forecast, as it is to be reported.
 *
 * @param findings those of the result that no baseline accepts
 * @param accepted the others
 * @param sentence words a finding for one of its merges
 */
public record Report(
        CheckResult result,
        Optional<Forecast> forecast,
        CommitLookup commits,
        List<Finding> findings,
        List<Finding> accepted,
        BiFunction<MergeFinding, Merge, String> sentence) {
    public static Report of(Forecast forecast, CommitLookup commits) {
        return of(forecast.checked(), Optional.of(forecast), commits);
    }

    public static Report of(CheckResult result, CommitLookup commits) {
        return of(result, Optional.empty(), commits);
    }

    private static Report of(CheckResult result, Optional<Forecast> forecast, CommitLookup commits) {
        return new Report(
                result,
                forecast,
                commits,
                result.findings(),
                List.of(),
                result.context().sentences());
    }

    /**
     * Whether some finding has at least this level. What could not be judged counts as a warning. In a forecast for one
     * branch, only its own landing counts.
     */
    public boolean reaches(Level level) {
        boolean forOneBranch = forecast.flatMap(Forecast::focus).isPresent();
        boolean open = (!forOneBranch && !result.unjudged().isEmpty())
                || forecast.flatMap(Forecast::command)
                        .filter(CommandRuns::inconclusive)
                        .isPresent()
                || !unjudgedBranches().isEmpty();
        return (open && level != Level.ERROR)
                || findings.stream()
                        .filter(finding -> !forOneBranch
                                || forecast.orElseThrow().branchesOf(finding).size() == 1)
                        .anyMatch(finding -> finding.level().compareTo(level) >= 0);
    }

    /** The branch of {@code --for}, if there is no verdict on it. */
    public Optional<Branch> unjudgedFocus() {
        return forecast.flatMap(Forecast::focus)
                .flatMap(name -> unjudgedBranches().stream().findFirst());
    }

    List<Branch> unjudgedBranches() {
        return branches().stream()
                .filter(branch -> branch.status() == Status.UNJUDGED)
                .toList();
    }

    /** All branches of a forecast, or with {@code --for} that one. */
    List<Branch> branches() {
        return forecast.stream()
                .flatMap(all -> all.branches().stream()
                        .filter(branch -> all.focus().map(branch.name()::equals).orElse(true)))
                .toList();
    }

    /** A sentence on the baseline, if it has accepted anything. */
    Optional<String> baselineRemark() {
        return accepted.isEmpty()
                ? Optional.empty()
                : Optional.of("The baseline accepts " + Phrases.count(acceptedCount(), "finding") + ".");
    }

    long acceptedCount() {
        return accepted.stream().map(Identity::of).distinct().count();
    }

    /** A sentence on each mute: what it has muted, that it has run out, or that it matches nothing. */
    List<String> muteRemarks() {
        return forecast.stream()
                .flatMap(all -> all.mutes().stream())
                .map(mute -> "The mute of " + mute.scope() + " (" + mute.reason() + ") "
                        + (mute.expired()
                                ? "has run out"
                                : mute.findings().isEmpty()
                                        ? "matches nothing"
                                        : "mutes: "
                                                + Phrases.shortened(
                                                        mute.findings().stream(),
                                                        mute.findings().size(),
                                                        "finding"))
                        + ".")
                .toList();
    }

    /** In a forecast, the commit that made the place what it is. */
    Optional<String> makerOf(Location place) {
        return forecast.map(all -> all.commits().get(place));
    }

    Optional<String> authorOf(Location place) {
        return makerOf(place).flatMap(commits.author());
    }

    /** A check has one key for a finding, however many pairs have it. A forecast has one for each set of branches. */
    String keyOf(Finding finding) {
        Identity identity = Identity.of(finding);
        List<String> subject = new ArrayList<>(identity.subject());
        forecast.ifPresent(all -> all.branchesOf(finding).stream().sorted().forEach(subject::add));
        return new Identity(identity.kind(), identity.rule(), subject, Map.of()).fingerprint();
    }

    CheckResult.Context context() {
        return result.context();
    }

    boolean ran(Analysis analysis) {
        return context().analyses().contains(analysis);
    }

    boolean checksMerges() {
        return ran(Analysis.CONFLICTS) || ran(Analysis.MERGES);
    }

    /** The merges that were not judged beyond their many text conflicts. */
    List<Merge> farApart() {
        return result.unjudged().stream()
                .filter(open -> open.reason().equals(Unjudged.TOO_MANY_TEXT_CONFLICTS))
                .flatMap(open -> open.merges().stream())
                .toList();
    }

    /** The version, or one with nothing but this name. */
    Version version(String name) {
        Version known = context().history().get(name);
        return known != null ? known : new Version(name, List.of());
    }

    String label(String version) {
        return version(version).label();
    }

    List<String> refs(String version) {
        return version(version).refs();
    }
}
