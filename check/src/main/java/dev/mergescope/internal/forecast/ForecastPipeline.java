package dev.mergescope.internal.forecast;

import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.TrunkShell;
import dev.mergescope.internal.pipeline.ActiveRules;
import dev.mergescope.internal.pipeline.Coverage;
import dev.mergescope.internal.pipeline.Screening;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.pipeline.TemporaryStore;
import dev.mergescope.internal.run.Checker;
import dev.mergescope.internal.run.CommandRunner;
import dev.mergescope.internal.run.RunResult;
import dev.mergescope.internal.run.RunSettings;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.Forecast;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** A forecast from end to end: each branch alone, then each pair, then the order. */
final class ForecastPipeline {
    private static final int FEW_BRANCHES = 10;

    private final GitSource source;
    private final Setup setup;
    private final Optional<RunSettings> command;
    private final OpenBranches open;
    private final Landings landings;
    private final GitStatuses gitStatuses;
    private final Origins origins;
    private final Standings standings = new Standings();

    ForecastPipeline(
            GitSource source, Setup setup, OpenBranches open, Optional<RunSettings> command, ForecastMemory memory) {
        this.source = source;
        this.setup = setup;
        this.command = command;
        this.open = open;
        this.landings = new Landings(source.repository(), open.trunk().commit(), open.policy(), memory);
        this.gitStatuses = new GitStatuses(open, landings);
        Map<String, String> names = new HashMap<>();
        open.branches().forEach(branch -> names.put(branch.commit(), branch.name()));
        names.put(open.trunk().commit(), open.trunk().name());
        this.origins = new Origins(landings, names);
    }

    /** It gives the forecast for each focus. Unless it is {@code forAll}, the command stops if the branch in focus fails. */
    Function<Optional<OpenBranch>, Forecast> run(TemporaryStore store, boolean forAll) {
        setup.progress().advance("Landing branches", 0, 0);
        List<String> clean = screen();
        command.filter(settings -> settings.asksBuildTool() && !clean.isEmpty()).ifPresent(this::askTools);
        // With more branches, the compiler has work for every core, and Neo4j can start at the first fault.
        if (!clean.isEmpty() && clean.size() <= FEW_BRANCHES) {
            store.prepare();
        }
        Screening screening = new Screening(source, setup, origins.phrases());
        LandingEffects effects = landings.memory()
                .effects
                .get(landings.keyOf(clean), () -> new LandingEffects(landings, clean, screening));
        LandingJudge judge = new LandingJudge(
                screening, store, origins, effects, new EarlierTrunk(origins, screening).soundVerdicts(clean));
        LandingOrder order = new LandingOrder(landings, judge, effects, new PairScreening(landings, effects));

        // On most days all of them can land, and then this one pass judges everything.
        setup.progress().advance("Judging landings", 0, 0);
        judge.judge(Stream.of(clean.stream().map(landings::alone).toList(), order.pairsOf(clean), order.guess(clean))
                .flatMap(List::stream)
                .toList());
        clean.forEach(branch -> landAlone(branch, judge));
        Set<String> drafts = open.drafts();
        UncheckedChanges unchecked = new UncheckedChanges(source, origins, judge, drafts, runCheckers(order, forAll));
        standings.unchecked.putAll(unchecked.of(clean, standings.landable, order.pairsOf(standings.landable)));
        unchecked
                .sentenceOn(standings.landable.stream()
                        .filter(branch -> open.focus()
                                .map(focus -> focus.commit().equals(branch))
                                .orElse(true))
                        .toList())
                .ifPresent(standings.remarks::add);
        for (String branch : open.policy().strict() ? standings.landable : List.<String>of()) {
            standings.unchecked.getOrDefault(branch, List.of()).stream()
                    .findFirst()
                    .ifPresent(first -> standings.set(branch, Status.UNJUDGED, first.message()));
        }
        standings.undecided().stream()
                .filter(drafts::contains)
                .forEach(draft -> standings.set(draft, Status.READY, "a draft takes no place in the order"));
        command.ifPresent(settings -> runCommand(settings, order, forAll));
        order.pairsOf(standings.landable).forEach(pair -> standings.add(pair, judge.verdictOf(pair)));
        SmallestSets sets = new SmallestSets(landings, judge, effects);
        order.of(standings.undecided()).forEach(landing -> landInOrder(landing, judge.verdictOf(landing), sets));
        tellConflicts(judge);
        ActiveRules.warnOfUnknownNames(setup, landings.memory().kept.builtInRules.keySet().stream());
        standings.remarks.addAll(Coverage.ofGaps(judge.remarks()));
        Map<String, Level> levels = levels();
        return focus -> new ForecastAssembly(open, focus, origins, standings, source, setup.rules())
                .forecast(levels, setup::causeOf);
    }

    private void askTools(RunSettings settings) {
        String trunk = open.trunk().commit();
        try (CommandRunner runner = new CommandRunner(source.repository(), settings, setup.progress())) {
            TrunkShell shell = text -> Optional.of(runner.run(
                            text, trunk, "the build of " + open.trunk().name(), "on " + trunk))
                    .filter(result -> !result.passed())
                    .map(RunResult::clause);
            source.kinds()
                    .forEach(kind ->
                            kind.askTool(source.repository(), trunk, shell).ifPresent(standings.remarks::add));
        }
    }

    private List<CheckerJudge> runCheckers(LandingOrder order, boolean forAll) {
        List<CheckerJudge> judges = new ArrayList<>();
        command.ifPresent(settings -> {
            try (CommandRunner runner = new CommandRunner(source.repository(), settings, setup.progress())) {
                for (Checker checker : settings.checkers()) {
                    List<String> landable = new ArrayList<>(standings.undecided());
                    landable.removeAll(open.drafts());
                    CheckerJudge judge = new CheckerJudge(checker, order, origins, standings, landable, runner);
                    judge.judge(open.focus().map(OpenBranch::commit), forAll);
                    judges.add(judge);
                }
                runner.sentenceOn("the checks").ifPresent(standings.remarks::add);
            }
        });
        return judges;
    }

    private void runCommand(RunSettings settings, LandingOrder order, boolean forAll) {
        settings.command().ifPresent(text -> {
            try (CommandRunner runner = new CommandRunner(source.repository(), settings, setup.progress())) {
                new CommandJudge(order, origins, standings, runner, text, setup.progress())
                        .judge(open.focus().map(OpenBranch::commit), forAll);
                runner.sentenceOn("the command").ifPresent(standings.remarks::add);
            }
        });
    }

    private void tellConflicts(LandingJudge judge) {
        for (OpenBranch branch : open.branches()) {
            if (standings.statuses.get(branch.commit()) == Status.CONFLICTS
                    && !source.repository()
                            .graph()
                            .bases(open.trunk().commit(), branch.commit())
                            .isEmpty()) {
                Landing landing = landings.alone(branch.commit());
                standings.addFindings(landing, judge.verdictOf(landing));
            }
        }
    }

    /** The user's rules, and the built-in ones that found something. Which others ran depends on what was known. */
    private Map<String, Level> levels() {
        Map<String, Level> levels = new LinkedHashMap<>();
        standings.findings.stream()
                .flatMap(found -> Findings.ruleOf(found.finding()).stream())
                .forEach(name -> levels.computeIfAbsent(name, landings.memory().kept.builtInRules::get));
        setup.rules().own().forEach(rule -> levels.put(rule.name(), rule.level()));
        levels.keySet().removeAll(setup.rules().disabled());
        return levels;
    }

    /** Gives the branches that git would land. */
    private List<String> screen() {
        List<Optional<GitStatuses.Exclusion>> exclusions =
                open.branches().parallelStream().map(gitStatuses::of).toList();
        List<String> clean = new ArrayList<>();
        for (int index = 0; index < exclusions.size(); index++) {
            String branch = open.branches().get(index).commit();
            exclusions
                    .get(index)
                    .ifPresentOrElse(out -> standings.set(branch, out.status(), out.reason()), () -> clean.add(branch));
        }
        return clean;
    }

    private void landAlone(String branch, LandingJudge judge) {
        Landing landing = landings.alone(branch);
        LandingVerdict verdict = judge.verdictOf(landing);
        if (verdict.fails() && gitStatuses.landedEarlier(branch)) {
            standings.set(branch, Status.LANDED, "");
            return;
        }
        standings.addFindings(landing, verdict);
        if (verdict.fails()) {
            standings.set(branch, Status.BREAKS, "");
        } else if (!verdict.doubts().isEmpty()) {
            standings.set(branch, Status.UNJUDGED, verdict.doubts().get(0));
        } else {
            standings.landable.add(branch);
        }
    }

    private void landInOrder(Landing landing, LandingVerdict verdict, SmallestSets sets) {
        if (landing.onto().landed().size() > 1) {
            standings.addMuted(landing, verdict);
            verdict.findings().stream()
                    .map(finding -> sets.of(finding, landing))
                    .filter(found -> found.branches().size() > 2)
                    .forEach(standings.findings::add);
        }
        if (LandingOrder.joins(verdict)) {
            standings.set(landing.branch(), Status.READY, "");
            standings.order.add(landing.branch());
        } else if (verdict.fails()) {
            standings.set(landing.branch(), Status.WAITS, "");
        } else {
            standings.set(
                    landing.branch(),
                    Status.UNJUDGED,
                    "after the branches before it, " + verdict.doubts().get(0));
        }
    }
}
