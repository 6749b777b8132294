package dev.mergescope.internal.forge;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.forecast.ForecastScope;
import dev.mergescope.internal.forecast.Forecaster;
import dev.mergescope.internal.forecast.OpenBranch;
import dev.mergescope.internal.forecast.OpenBranches;
import dev.mergescope.internal.forge.CommitStatus.State;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Glob;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.report.BranchReport;
import dev.mergescope.internal.report.Report;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.CommandRuns;
import dev.mergescope.result.Forecast;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Judges each pull request on the branch that it is for, and words the verdicts. */
public final class PullRequestForecasts {
    private final Forecaster forecaster;
    private final ForecastScope scope;
    private final ForgeState state;
    private final CiJob job;
    private final Function<Forecast, Report> reporting;
    private final Map<PullRequest, Notice> notices = new LinkedHashMap<>();
    private final Map<String, Report> ofTrunks = new LinkedHashMap<>();
    private final Optional<PullRequest> own;
    private Optional<Report> ofOwn = Optional.empty();

    /** {@code fails} tells whether the findings of a report for one branch keep it from landing. */
    public PullRequestForecasts(
            Forecaster forecaster,
            ForecastScope scope,
            ForgeState state,
            CiJob job,
            Function<Forecast, Report> reporting,
            Predicate<Report> fails) {
        this.forecaster = forecaster;
        this.scope = scope;
        this.state = state;
        this.job = job;
        this.reporting = reporting;
        List<PullRequest> chosen = chosen(state, scope, job);
        this.own = chosen.stream().filter(job::isFor).findFirst();
        Map<String, List<PullRequest>> byTarget = new LinkedHashMap<>();
        if (own.isEmpty()) {
            byTarget.put(state.defaultBranch(), new ArrayList<>());
        }
        for (PullRequest request : chosen) {
            obstacle(request)
                    .ifPresentOrElse(
                            why -> notices.put(request, Notice.unjudged(why)),
                            () -> byTarget.computeIfAbsent(request.target(), target -> new ArrayList<>())
                                    .add(request));
        }
        byTarget.forEach((target, requests) -> judge(target, requests, fails));
    }

    /** Those that get a status. */
    public static List<PullRequest> chosen(ForgeState state, ForecastScope scope, CiJob job) {
        List<PullRequest> forTrunks =
                state.forTrunks(scope.trunks().stream().flatMap(Glob::listed).toList());
        return state.requests().stream()
                .filter(request -> {
                    Predicate<String> names = new Refs.NamedCommit("refs/heads/" + request.source(), "")::matches;
                    names = names.or(new Refs.NamedCommit("refs/heads/" + request.name(), "")::matches);
                    return scope.excluded().stream().noneMatch(names)
                            && (job.isFor(request)
                                    || (forTrunks.contains(request)
                                            && (scope.branches().isEmpty()
                                                    || scope.branches().stream().anyMatch(names))));
                })
                .toList();
    }

    private Optional<String> obstacle(PullRequest request) {
        GitRepository repository = forecaster.repository();
        if (!repository.has(request.head())) {
            return Optional.of("its head could not be fetched; run mergescope again");
        } else if (state.commitOf(request.targetRef()).filter(repository::has).isEmpty()) {
            return Optional.of(request.target() + " could not be fetched; run mergescope again");
        }
        return Optional.of("the command is not run on a fork's code")
                .filter(why ->
                        scope.run().isPresent() && request.fork() && !(job.isFor(request) && job.mayRunOwnFork()));
    }

    private void judge(String target, List<PullRequest> requests, Predicate<Report> fails) {
        GitRepository repository = forecaster.repository();
        Map<String, List<PullRequest>> byHead = requests.stream().collect(Collectors.groupingBy(PullRequest::head));
        List<OpenBranch> branches = byHead.values().stream()
                .map(same -> new OpenBranch(
                        same.stream().map(PullRequest::name).toList(),
                        same.get(0).head(),
                        true,
                        same.stream().allMatch(PullRequest::draft),
                        Map.of(
                                "author",
                                same.get(0).author(),
                                "subject",
                                same.get(0).title())))
                .sorted(OpenBranches.order(repository))
                .toList();
        Optional<OpenBranch> focus = own.filter(requests::contains)
                .flatMap(request -> branches.stream()
                        .filter(branch -> branch.commit().equals(request.head()))
                        .findFirst());
        Set<String> stale = byHead.keySet().stream()
                .filter(head -> !own.map(PullRequest::head).equals(Optional.of(head))
                        && scope.since()
                                .filter(repository.graph().time(head)::isBefore)
                                .isPresent())
                .collect(Collectors.toSet());
        String ref = "refs/heads/" + target;
        Function<Optional<OpenBranch>, Report> reports = forecaster
                .forEachBranch(
                        new OpenBranches(
                                new Refs.NamedCommit(ref, state.commitOf(ref).orElseThrow()),
                                branches,
                                focus,
                                stale,
                                Map.of(),
                                scope.policy()),
                        scope.run())
                .andThen(reporting);
        ofTrunks.put(target, reports.apply(Optional.empty()));
        ofOwn = ofOwn.or(() -> focus.map(branch -> reports.apply(focus)));
        for (OpenBranch branch : branches) {
            Notice notice = noticeOf(reports.apply(Optional.of(branch)), fails);
            requireNonNull(byHead.get(branch.commit())).forEach(request -> notices.put(request, notice));
        }
    }

    /** One that only has to wait can land now. Whichever lands second turns red then. */
    private static Notice noticeOf(Report report, Predicate<Report> fails) {
        BranchReport words = new BranchReport(report);
        Branch branch = words.branch();
        State verdict = switch (branch.status()) {
            case UNJUDGED, STALE -> State.ERROR;
            case CONFLICTS -> State.FAILURE;
            case READY, WAITS, BREAKS, LANDED -> fails.test(report) ? State.FAILURE : State.SUCCESS;
        };
        boolean lacksRun = branch.status() != Status.LANDED
                && report.forecast()
                        .flatMap(Forecast::command)
                        .filter(runs -> runs.outcome() != CommandRuns.Outcome.PASSED
                                || branch.position().isEmpty())
                        .isPresent();
        return new Notice(
                verdict == State.SUCCESS && lacksRun
                        ? new CommitStatus(State.PENDING, "It has not passed the command yet. " + words.summary())
                        : new CommitStatus(verdict, words.summary()),
                words.comment());
    }

    public Map<PullRequest, Notice> notices() {
        return notices;
    }

    /** The job's own pull request, if that is open and not left out. */
    public Optional<PullRequest> own() {
        return own;
    }

    /** That for the job's own pull request, or else one for each trunk. Nothing if the job's own could not be looked at. */
    public List<Report> reports() {
        return own.isPresent() ? ofOwn.stream().toList() : List.copyOf(ofTrunks.values());
    }

    /** Of the job's own pull request. */
    public Optional<String> verdict() {
        return own.map(notices::get).map(notice -> notice.status().description());
    }
}
