package dev.mergescope.internal.forecast;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.MergeFinding;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Version;
import dev.mergescope.internal.forecast.ForecastMemory.JudgedPair;
import dev.mergescope.internal.forecast.LandingPlanner.Planned;
import dev.mergescope.internal.git.CommitGraph;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Gap;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.internal.pipeline.Effects;
import dev.mergescope.internal.pipeline.Judge;
import dev.mergescope.internal.pipeline.Matches;
import dev.mergescope.internal.pipeline.Screening;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.pipeline.TemporaryStore;
import dev.mergescope.internal.pipeline.TextConflictFindings;
import dev.mergescope.rules.Level;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Has the {@link Judge} decide planned landings, many at a time, unless their verdicts are known. */
final class LandingJudge {
    private final Screening screening;
    private final Setup setup;
    private final CommitGraph graph;
    private final TemporaryStore store;
    private final Origins origins;
    private final Landings landings;
    private final LandingPlanner planner;
    private final ForecastMemory memory;
    private final Map<List<String>, LandingVerdict> verdicts = new HashMap<>();

    private final Function<List<String>, Optional<LandingVerdict>> onEarlierTrunk;

    LandingJudge(
            Screening screening,
            TemporaryStore store,
            Origins origins,
            LandingEffects effects,
            Function<List<String>, Optional<LandingVerdict>> onEarlierTrunk) {
        this.onEarlierTrunk = onEarlierTrunk;
        this.screening = screening;
        this.setup = screening.setup();
        this.graph = screening.source().repository().graph();
        this.store = store;
        this.origins = origins;
        this.landings = origins.landings();
        this.planner = new LandingPlanner(screening, origins, effects);
        this.memory = landings.memory();
    }

    /** What the verdicts so far have had to do without, also those that an earlier forecast reached. */
    List<Gap> remarks() {
        return verdicts.values().stream()
                .flatMap(verdict -> verdict.gaps().stream())
                .filter(gap -> gap.reason() == Gap.Reason.REMARK)
                .toList();
    }

    /** Git's verdict is known at once; any other only after {@link #judge}. */
    Optional<LandingVerdict> known(Landing landing) {
        if (!landing.isClean()) {
            Pair pair = planner.conflictingPairOf(landing);
            verdicts.computeIfAbsent(
                    landing.branches(),
                    key -> new LandingVerdict(
                            TextConflictFindings.of(pair, landing.tree(), origins.phrases()).stream()
                                    .map(MergeFinding.class::cast)
                                    .toList(),
                            TextConflictFindings.reasonsForDoubt(landing.tree()),
                            List.of()));
        }
        return Optional.ofNullable(verdicts.get(landing.branches()));
    }

    LandingVerdict verdictOf(Landing landing) {
        judge(List.of(landing));
        return known(landing).orElseThrow();
    }

    /** Filling a store has a fixed cost, so give it all landings that may be asked about. */
    void judge(Collection<Landing> some) {
        Map<List<String>, JudgedPair> keys = new LinkedHashMap<>();
        Map<JudgedPair, Planned> unknown = new LinkedHashMap<>();
        for (Landing landing : some.stream().filter(any -> known(any).isEmpty()).toList()) {
            Planned planned = planner.plan(landing).orElse(null);
            if (planned == null) {
                verdicts.put(landing.branches(), LandingVerdict.INDEPENDENT);
                continue;
            }
            keys.put(landing.branches(), planned.key());
            if (memory.verdicts.computeIfAbsent(
                            planned.key(),
                            key -> planner.kept(planned)
                                    .or(() -> carriedOver(planned))
                                    .orElse(null))
                    == null) {
                unknown.putIfAbsent(planned.key(), planned);
            }
        }
        if (!unknown.isEmpty()) {
            judgeAnew(unknown.values());
        }
        keys.forEach((branches, key) ->
                verdicts.put(branches, requireNonNull(memory.verdicts.get(key)).under(landings.policy())));
    }

    private void judgeAnew(Collection<Planned> some) {
        Map<Pair, Effects> pairs = new LinkedHashMap<>();
        some.forEach(planned -> pairs.put(planned.pair(), planned.meeting()));
        Judge.Judgement judgement = new Judge(screening, pairs, () -> store, this::version).ofMerges();
        judgement.matches().ifPresent(matches -> remember(matches, judgement.verdict(), pairs.keySet()));
        for (Planned planned : some) {
            LandingVerdict verdict = LandingVerdict.of(planned.pair(), judgement, screening);
            memory.verdicts.put(planned.key(), verdict);
            // A tool that has failed may not do so in the next run.
            if (!judgement.validation().failed().contains(planned.pair())) {
                planner.keep(planned, verdict);
            }
        }
    }

    private Optional<LandingVerdict> carriedOver(Planned planned) {
        Optional<LandingVerdict> carried = onEarlierTrunk.apply(planned.branches());
        carried.ifPresent(verdict -> planner.keep(planned, verdict));
        return carried;
    }

    /** A version is stored as a change to its first parent, and a state is closer to the trunk than to its branch. */
    private Version version(String commit, List<String> parents) {
        return new Version(
                commit,
                parents.stream()
                        .sorted(Comparator.comparing(parent ->
                                !graph.contains(parent, landings.trunk().commit())))
                        .toList(),
                List.of(origins.label(commit)),
                List.of(),
                Map.of());
    }

    private void remember(Matches matches, Verdict verdict, Set<Pair> pairs) {
        matches.rules().allBuiltIn().forEach(rule -> memory.kept.builtInRules.put(rule.name(), rule.level()));
        if (!memory.watching) {
            return;
        }
        Set<String> stored =
                matches.model().storedVersions().stream().map(Version::name).collect(Collectors.toSet());
        for (Pair pair : pairs) {
            List<String> ids = verdict.findings().stream()
                    .filter(finding -> ((MergeFinding) finding)
                            .merges()
                            .contains(pair.merges().get(0)))
                    .filter(finding ->
                            finding.level() != Level.NOTE || setup.rules().isOwn(finding))
                    .flatMap(finding -> Findings.elementsOf(finding).stream())
                    .toList();
            if (!ids.isEmpty()) {
                Stream.concat(Stream.of(pair.left(), pair.right(), pair.base()), pair.results().stream())
                        .filter(stored::contains)
                        .forEach(version -> keepElements(ids, version, matches.model()));
            }
        }
    }

    private void keepElements(List<String> ids, String version, MultiVersionModel model) {
        Map<String, Element> found = model.elements(
                version,
                ids.stream().filter(id -> !memory.elements.containsKey(id)).toList());
        memory.elements.putAll(found);
        memory.elements.putAll(model.elements(
                version,
                found.values().stream()
                        .flatMap(element ->
                                element instanceof Edge edge ? Stream.of(edge.source(), edge.target()) : Stream.empty())
                        .toList()));
    }
}
