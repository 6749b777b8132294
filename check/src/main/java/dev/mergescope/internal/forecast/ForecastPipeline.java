package dev.mergescope.internal.forecast;

import dev.mergescope.Merge;
import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.pipeline.ActiveRules;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.pipeline.TemporaryStore;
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
import java.util.stream.Stream;

/** A forecast from end to end: each branch alone, then each pair, then the order. */
final class ForecastPipeline {
    private final GitSource source;
    private final Setup setup;
    private final Optional<RunSettings> command;
    private final OpenBranches open;
    private final Landings landings;
    private final Screening screening;
    private final Origins origins;
    private final Outcomes outcomes = new Outcomes();

    ForecastPipeline(
            GitSource source, Setup setup, OpenBranches open, Optional<RunSettings> command, ForecastMemory memory) {
        this.source = source;
        this.setup = setup;
        this.command = command;
        this.open = open;
        this.landings = new Landings(source.repository(), open.trunk().commit(), memory);
        this.screening = new Screening(open, landings, source.kinds());
        Map<String, String> names = new HashMap<>();
        open.branches().forEach(branch -> names.put(branch.commit(), branch.name()));
        names.put(open.trunk().commit(), open.trunk().name());
        this.origins = new Origins(landings, names);
    }

    Forecast run(TemporaryStore store) {
        setup.progress().advance("Landing branches", 0, 0);
        List<String> clean = screen();
        Footprints footprints = landings.memory()
                .footprints
                .get(
                        List.of(open.trunk().commit(), clean),
                        () -> new Footprints(
                                landings,
                                clean,
                                source.kinds(),
                                !setup.rules().own().isEmpty()));
        LandingJudge judge = new LandingJudge(source, setup, store, origins, footprints);
        LandingOrder order = new LandingOrder(landings, judge, footprints);

        // On most days all of them can land, and then this one pass judges everything.
        setup.progress().advance("Judging landings", 0, 0);
        judge.judge(Stream.of(clean.stream().map(landings::alone).toList(), order.pairsOf(clean), order.guess(clean))
                .flatMap(List::stream)
                .toList());
        clean.forEach(branch -> landAlone(branch, judge));
        command.ifPresent(settings -> new CommandJudge(order, origins, outcomes, settings, setup.progress())
                .judge(open.focus().map(OpenBranch::commit)));
        order.pairsOf(outcomes.landable).forEach(pair -> outcomes.add(pair, judge.verdictOf(pair)));
        SmallestSets sets = new SmallestSets(landings, judge, footprints);
        order.of(outcomes.undecided()).forEach(landing -> landInOrder(landing, judge.verdictOf(landing), sets));

        for (OpenBranch branch : open.branches()) {
            if (outcomes.statuses.get(branch.commit()) == Status.CONFLICTS
                    && !source.repository()
                            .graph()
                            .bases(open.trunk().commit(), branch.commit())
                            .isEmpty()) {
                Landing landing = landings.alone(branch.commit());
                outcomes.add(
                        landing, new LandingVerdict(judge.verdictOf(landing).findings(), List.of()));
            }
        }
        ActiveRules.warnOfUnknownNames(setup, landings.memory().builtInRules.values().stream());
        outcomes.remarks.addAll(judge.limits());
        return new ForecastAssembly(open, origins, outcomes, source, setup.rules()).forecast(levels(), setup::causeOf);
    }

    /** The user's rules, and the built-in ones that found something. Which others ran depends on what was known. */
    private Map<String, Level> levels() {
        Map<String, Level> levels = new LinkedHashMap<>();
        Stream.concat(
                        outcomes.findings.stream()
                                .flatMap(found -> Findings.ruleOf(found.finding()).stream())
                                .flatMap(name -> Stream.ofNullable(
                                        landings.memory().builtInRules.get(name))),
                        setup.rules().own().stream())
                .forEach(rule -> levels.put(rule.name(), rule.level()));
        levels.keySet().removeAll(setup.rules().disabled());
        return levels;
    }

    /** Gives the branches that git would land. */
    private List<String> screen() {
        List<Optional<Screening.Exclusion>> exclusions =
                open.branches().parallelStream().map(screening::of).toList();
        List<String> clean = new ArrayList<>();
        for (int index = 0; index < exclusions.size(); index++) {
            String branch = open.branches().get(index).commit();
            exclusions
                    .get(index)
                    .ifPresentOrElse(out -> outcomes.set(branch, out.status(), out.reason()), () -> clean.add(branch));
        }
        return clean;
    }

    private void landAlone(String branch, LandingJudge judge) {
        Landing landing = landings.alone(branch);
        LandingVerdict verdict = judge.verdictOf(landing);
        if (verdict.fails() && screening.landedEarlier(branch)) {
            outcomes.set(branch, Status.LANDED, "");
            return;
        }
        outcomes.add(landing, new LandingVerdict(verdict.findings(), List.of()));
        Merge onTrunk = new Merge(open.trunk().commit(), branch, landings.baseOf(branch));
        outcomes.add(landing, new LandingVerdict(setup.ofLanding(source, onTrunk, origins.phrases()), List.of()));
        if (verdict.fails()) {
            outcomes.set(branch, Status.BREAKS, "");
        } else if (!verdict.doubts().isEmpty()) {
            outcomes.set(branch, Status.UNJUDGED, verdict.doubts().get(0));
        } else {
            outcomes.landable.add(branch);
        }
    }

    private void landInOrder(Landing landing, LandingVerdict verdict, SmallestSets sets) {
        if (landing.onto().landed().size() > 1) {
            verdict.findings().stream()
                    .map(finding -> sets.of(finding, landing))
                    .filter(found -> found.branches().size() > 2)
                    .forEach(outcomes.findings::add);
        }
        if (LandingOrder.joins(verdict)) {
            outcomes.set(landing.branch(), Status.READY, "");
            outcomes.order.add(landing.branch());
        } else if (verdict.fails()) {
            outcomes.set(landing.branch(), Status.WAITS, "");
        } else {
            outcomes.set(
                    landing.branch(),
                    Status.UNJUDGED,
                    "after the branches before it, " + verdict.doubts().get(0));
        }
    }
}
