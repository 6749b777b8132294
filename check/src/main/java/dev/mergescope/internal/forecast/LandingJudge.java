package dev.mergescope.internal.forecast;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Version;
import dev.mergescope.internal.forecast.ForecastMemory.JudgedPair;
import dev.mergescope.internal.git.CommitGraph;
import dev.mergescope.internal.kind.Closure;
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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Plans landings as merges for the {@link Judge}, many at a time. Landing a branch alone is its merge with the trunk.
 * Landing it after others is the merge of their state with its own, on the trunk as their base.
 */
final class LandingJudge {
    private final Screening screening;
    private final Setup setup;
    private final CommitGraph graph;
    private final TemporaryStore store;
    private final Origins origins;
    private final Landings landings;
    private final LandingEffects effects;
    private final ForecastMemory memory;
    private final Map<List<String>, LandingVerdict> verdicts = new HashMap<>();

    private final Function<List<String>, Optional<LandingVerdict>> onEarlierTrunk;

    /** The merge that decides a landing of these branches. */
    private record Planned(List<String> branches, Pair pair, Effects meeting, JudgedPair key) {}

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
        this.effects = effects;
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
            Pair pair = pair(mergesOf(landing.onto().commit(), landing.branch()), Pair.Role.PEERS, landing);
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
            Planned planned = plan(landing).orElse(null);
            if (planned == null) {
                verdicts.put(landing.branches(), LandingVerdict.INDEPENDENT);
                continue;
            }
            keys.put(landing.branches(), planned.key());
            if (memory.verdicts.computeIfAbsent(
                            planned.key(),
                            key -> kept(planned).or(() -> carriedOver(planned)).orElse(null))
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
                keep(planned, verdict);
            }
        }
    }

    /** Nothing if the landing has nothing to judge. */
    private Optional<Planned> plan(Landing landing) {
        return withNeighboursOnly(landing)
                .flatMap(essential -> pairOf(essential).map(pair -> {
                    Effects meeting = essential.isAsMerged()
                            ? effects.of(essential)
                            : requireNonNull(screening
                                    .effects(pair.left(), pair.results())
                                    .get(pair.right()));
                    return new Planned(essential.branches(), pair, meeting, keyOf(pair, essential, meeting));
                }));
    }

    /** That of an earlier run. */
    Optional<LandingVerdict> keptVerdictOf(Landing landing) {
        return plan(landing).flatMap(this::kept);
    }

    private Optional<LandingVerdict> kept(Planned planned) {
        return memory.kept.get(landings.trunk().commit(), () -> contentOf(planned));
    }

    private Optional<LandingVerdict> carriedOver(Planned planned) {
        Optional<LandingVerdict> carried = onEarlierTrunk.apply(planned.branches());
        carried.ifPresent(verdict -> keep(planned, verdict));
        return carried;
    }

    private void keep(Planned planned, LandingVerdict verdict) {
        memory.kept.put(landings.trunk().commit(), () -> contentOf(planned), verdict);
    }

    /**
     * The same landing after only those of the earlier branches that it may interact with, directly or through
     * others. That has the same verdict, and stays the same while the rest move. Nothing if there are earlier ones, and it meets none.
     */
    private Optional<Landing> withNeighboursOnly(Landing landing) {
        List<String> earlier = landing.onto().landed();
        Set<String> unreached = new HashSet<>(earlier);
        Set<String> reached = Closure.of(List.of(landing.branch()), branch -> {
            List<String> near = unreached.stream()
                    .filter(other -> effects.mayInteract(other, branch))
                    .toList();
            near.forEach(unreached::remove);
            return near.stream();
        });
        List<String> branches =
                landing.branches().stream().filter(reached::contains).toList();
        if (branches.size() == 1 && !earlier.isEmpty()) {
            return Optional.empty();
        }
        return landings.landAll(branches).filter(Landing::isClean).or(() -> Optional.of(landing));
    }

    private JudgedPair keyOf(Pair pair, Landing landing, Effects meeting) {
        List<String> branches = Stream.concat(Stream.of(landings.trunk().commit()), landing.branches().stream())
                .toList();
        return new JudgedPair(
                pair.merges(),
                branches,
                Stream.concat(branches.stream(), Stream.of(pair.left(), pair.right(), pair.base()))
                        .map(origins::label)
                        .toList(),
                meeting.byKind().keySet().stream()
                        .map(kind -> kind.descriptor().name())
                        .sorted()
                        .toList());
    }

    /** Between runs, git's settings can change its merge, and a clone can gain or lose history. */
    private List<Object> contentOf(Planned planned) {
        Pair pair = planned.pair();
        return List.of(planned.key(), pair.results(), pair.isLanding(), graph.isShallow(pair.left()));
    }

    /** Nothing where the result is a state that is judged already. */
    private Optional<Pair> pairOf(Landing landing) {
        String onto = landing.onto().commit();
        if (!landing.isAsMerged()) {
            // No two sides account for these files, so they are judged as one more commit.
            String result = landings.after(landing).commit();
            return Optional.of(pair(List.of(new Merge(onto, result, onto)), Pair.Role.LANDING, landing));
        }
        if (landing.onto().landed().isEmpty()) {
            return Optional.of(pair(mergesOf(onto, landing.branch()), Pair.Role.LANDING, landing));
        }
        String alone = landings.resultOf(landing.branch());
        if (graph.contains(onto, landing.branch()) || graph.contains(landing.branch(), onto)) {
            return Optional.empty();
        }
        // Stacked branches share commits that the trunk lacks, and those belong to the base.
        List<String> shared = graph.bases(onto, landing.branch()).stream()
                .filter(base -> !graph.contains(landings.trunk().commit(), base))
                .toList();
        TrunkState base = shared.isEmpty()
                ? landings.trunk()
                : landings.landAll(shared)
                        .filter(Landing::isClean)
                        .map(landings::after)
                        .orElse(landings.trunk());
        // The branch is stacked on all that has landed.
        if (base.commit().equals(onto)) {
            return Optional.empty();
        }
        return Optional.of(pair(List.of(new Merge(onto, alone, base.commit())), Pair.Role.PEERS, landing));
    }

    private Pair pair(List<Merge> merges, Pair.Role role, Landing landing) {
        return new Pair(merges, role, landings.merger(), landing::tree);
    }

    private List<Merge> mergesOf(String left, String right) {
        return graph.bases(left, right).stream()
                .map(base -> new Merge(left, right, base))
                .toList();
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
