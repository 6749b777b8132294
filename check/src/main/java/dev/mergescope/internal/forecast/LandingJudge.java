package dev.mergescope.internal.forecast;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.Version;
import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.forecast.ForecastMemory.JudgedPair;
import dev.mergescope.internal.git.CommitGraph;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Slice;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.internal.pipeline.Confirmation;
import dev.mergescope.internal.pipeline.Matches;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.pipeline.TemporaryStore;
import dev.mergescope.internal.pipeline.TextConflictFindings;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Judges landings as merges of the paper, many in one store. Landing a branch alone is its merge with the trunk. Landing
 * it after others is the merge of their state with its own, on the trunk as their base.
 */
final class LandingJudge {
    private final GitSource source;
    private final Setup setup;
    private final TemporaryStore store;
    private final Origins origins;
    private final Landings landings;
    private final Footprints footprints;
    private final Map<List<String>, LandingVerdict> verdicts = new HashMap<>();
    private final ForecastMemory memory;
    private final Map<List<String>, JudgedPair> keys = new HashMap<>();

    LandingJudge(GitSource source, Setup setup, TemporaryStore store, Origins origins, Footprints footprints) {
        this.source = source;
        this.setup = setup;
        this.store = store;
        this.origins = origins;
        this.landings = origins.landings();
        this.footprints = footprints;
        this.memory = landings.memory();
    }

    /** What the verdicts so far have had to do without, also those that an earlier forecast reached. */
    List<String> limits() {
        return source.kinds().stream()
                .flatMap(kind -> kind
                        .limitsOf(keys.entrySet().stream()
                                .filter(pair -> !setup.rules().own().isEmpty()
                                        || pair.getValue().kinds().contains(kind))
                                .map(Map.Entry::getKey)
                                .collect(Collectors.toSet()))
                        .stream())
                .toList();
    }

    /** Git's verdict is known at once; any other only after {@link #judge}. */
    Optional<LandingVerdict> known(Landing landing) {
        if (!landing.isClean()) {
            Pair pair = new Pair(mergesOf(landing.onto().commit(), landing.branch()), landing::tree);
            verdicts.computeIfAbsent(
                    landing.branches(),
                    key -> new LandingVerdict(
                            TextConflictFindings.of(pair, landing.tree(), origins.phrases()).stream()
                                    .map(MergeFinding.class::cast)
                                    .toList(),
                            TextConflictFindings.reasonsForDoubt(landing.tree())));
        }
        return Optional.ofNullable(verdicts.get(landing.branches()));
    }

    LandingVerdict verdictOf(Landing landing) {
        judge(List.of(landing));
        return known(landing).orElseThrow();
    }

    /** Filling a store has a fixed cost, so give it all landings that may be asked about. */
    void judge(Collection<Landing> some) {
        Map<List<String>, Pair> pairs = new LinkedHashMap<>();
        Map<List<String>, List<Landing>> bySides = new LinkedHashMap<>();
        for (Landing landing : some.stream().filter(any -> known(any).isEmpty()).toList()) {
            verdicts.put(landing.branches(), LandingVerdict.CLEAN);
            withNeighboursOnly(landing)
                    .ifPresent(essential -> pairOf(essential).ifPresent(pair -> {
                        pairs.putIfAbsent(pair.sides(), pair);
                        keys.computeIfAbsent(pair.sides(), sides -> keyOf(pair, essential));
                        bySides.computeIfAbsent(pair.sides(), sides -> new ArrayList<>())
                                .add(landing);
                    }));
        }

        Function<Pair, JudgedPair> keyOf = pair -> requireNonNull(keys.get(pair.sides()));
        List<Pair> unknown = pairs.values().stream()
                .filter(pair -> !memory.verdicts.containsKey(keyOf.apply(pair)))
                .toList();
        Map<List<String>, LandingVerdict> found = judged(unknown, keyOf);
        unknown.forEach(
                pair -> memory.verdicts.put(keyOf.apply(pair), found.getOrDefault(pair.sides(), LandingVerdict.CLEAN)));
        bySides.forEach((sides, same) -> same.forEach(
                landing -> verdicts.put(landing.branches(), requireNonNull(memory.verdicts.get(keys.get(sides))))));
    }

    /**
     * The same landing after only those of the earlier branches that it may interact with. That has the same verdict, and
     * stays the same while the others move. Nothing if there are earlier ones, and it meets none.
     */
    private Optional<Landing> withNeighboursOnly(Landing landing) {
        List<String> earlier = landing.onto().landed();
        List<String> branches = landing.branches().stream()
                .filter(other -> other.equals(landing.branch()) || footprints.mayInteract(other, landing.branch()))
                .toList();
        if (branches.size() == 1 && !earlier.isEmpty()) {
            return Optional.empty();
        }
        return landings.landAll(branches).filter(Landing::isClean).or(() -> Optional.of(landing));
    }

    private JudgedPair keyOf(Pair pair, Landing landing) {
        List<String> branches = Stream.concat(Stream.of(landings.trunk().commit()), landing.branches().stream())
                .toList();
        return new JudgedPair(
                pair.merges(),
                branches,
                Stream.concat(branches.stream(), Stream.of(pair.left(), pair.right(), pair.base()))
                        .map(origins::label)
                        .toList(),
                source.kinds().stream()
                        .filter(kind -> footprints.concern(kind, landing))
                        .toList());
    }

    /** By their sides, the verdicts on those of the pairs that may not be clean. */
    private Map<List<String>, LandingVerdict> judged(List<Pair> pairs, Function<Pair, JudgedPair> keyOf) {
        Map<FileKind, Slice> slices = new LinkedHashMap<>();
        for (FileKind kind : pairs.isEmpty() ? List.<FileKind>of() : source.kinds()) {
            Slice slice = sliceOf(kind, pairs, pair -> keyOf.apply(pair).kinds().contains(kind));
            if (!slice.pairs().isEmpty()) {
                slices.put(kind, slice);
            }
        }
        return slices.isEmpty() ? Map.of() : split(confirmed(slices));
    }

    /** Nothing where the result is one of the two sides, since that has nothing new. */
    private Optional<Pair> pairOf(Landing landing) {
        CommitGraph graph = source.repository().graph();
        String onto = landing.onto().commit();
        if (graph.contains(onto, landing.branch()) || graph.contains(landing.branch(), onto)) {
            return Optional.empty();
        }
        if (landing.onto().landed().isEmpty()) {
            return Optional.of(new Pair(mergesOf(onto, landing.branch()), landing::tree));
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
        String alone = landings.after(landings.alone(landing.branch())).commit();
        return Optional.of(new Pair(List.of(new Merge(onto, alone, base.commit())), landing::tree));
    }

    private List<Merge> mergesOf(String left, String right) {
        return source.repository().graph().bases(left, right).stream()
                .map(base -> new Merge(left, right, base))
                .toList();
    }

    /** A rule of the user's can match anywhere, so it takes all files and all pairs. */
    private Slice sliceOf(FileKind kind, Collection<Pair> pairs, Predicate<Pair> mayMeet) {
        if (!setup.rules().own().isEmpty()) {
            return new Slice(List.copyOf(pairs), Optional.empty());
        }
        GitRepository repository = source.repository();
        List<Pair> changedByBoth = pairs.stream()
                .filter(mayMeet)
                .filter(pair -> kind.differs(repository, pair.base(), pair.right())
                        && kind.differs(repository, pair.base(), pair.left()))
                .toList();
        return changedByBoth.isEmpty() ? new Slice(List.of(), Optional.empty()) : kind.slice(repository, changedByBoth);
    }

    private Verdict confirmed(Map<FileKind, Slice> slices) {
        List<Merge> merges = slices.values().stream()
                .flatMap(slice -> slice.pairs().stream())
                .flatMap(pair -> pair.merges().stream())
                .distinct()
                .toList();
        List<FileKind> kinds = List.copyOf(slices.keySet());
        Map<FileKind, Set<String>> paths = new HashMap<>();
        slices.forEach((kind, slice) -> slice.paths().ifPresent(some -> paths.put(kind, some)));
        MultiVersionModel model = store.fill(source.historyOf(versionsOf(merges), kinds, paths), setup.progress());
        Function<FileKind, List<Pair>> pairs =
                kind -> slices.containsKey(kind) ? slices.get(kind).pairs() : List.of();
        Matches matches = Matches.ofLandings(model, Scope.all().only(merges), setup, source.repository(), pairs);
        matches.rules().allBuiltIn().forEach(rule -> memory.builtInRules.put(rule.name(), rule));
        Verdict verdict = new Confirmation(matches, kinds, setup).by(source.repository(), pairs, origins.phrases());
        if (memory.watching) {
            verdict.findings().forEach(finding -> keepElements((MergeFinding) finding, model));
        }
        return verdict;
    }

    private void keepElements(MergeFinding finding, MultiVersionModel model) {
        Merge merge = finding.merges().get(0);
        for (String version : finding.level() == Level.NOTE && !setup.rules().isOwn(finding)
                ? List.<String>of()
                : List.of(merge.left(), merge.right(), merge.base())) {
            List<String> unknown = Findings.elementsOf(finding).stream()
                    .filter(id -> !memory.elements.containsKey(id))
                    .toList();
            Map<String, Element> found = model.elements(version, unknown);
            memory.elements.putAll(found);
            memory.elements.putAll(model.elements(
                    version,
                    found.values().stream()
                            .flatMap(element -> element instanceof Edge edge
                                    ? Stream.of(edge.source(), edge.target())
                                    : Stream.empty())
                            .toList()));
        }
    }

    /** A version is stored as a change to its first parent, and a state is closer to the trunk than to its branch. */
    private List<Version> versionsOf(List<Merge> merges) {
        CommitGraph graph = source.repository().graph();
        List<Version> versions = new ArrayList<>();
        graph.restrictedTo(merges.stream()
                        .flatMap(merge -> Stream.of(merge.left(), merge.right(), merge.base()))
                        .toList())
                .forEach((commit, parents) -> versions.add(new Version(
                        commit,
                        parents.stream()
                                .sorted(Comparator.comparing(parent ->
                                        !graph.contains(parent, landings.trunk().commit())))
                                .toList(),
                        List.of(origins.label(commit)),
                        List.of(),
                        Map.of())));
        return versions;
    }

    /** A built-in note tells of a merge that works, and what is unconfirmed in an unjudged one may be no fault. */
    private Map<List<String>, LandingVerdict> split(Verdict verdict) {
        Map<List<String>, LandingVerdict> bySides = new HashMap<>();
        Function<Merge, LandingVerdict> verdictOf = merge -> bySides.computeIfAbsent(
                Pair.sidesOf(merge), sides -> new LandingVerdict(new ArrayList<>(), new ArrayList<>()));
        verdict.unjudged()
                .forEach(open -> verdictOf.apply(open.merge()).doubts().add(open.reason()));
        for (Finding finding : verdict.findings()) {
            for (List<Merge> same : Pair.group(((MergeFinding) finding).merges())) {
                LandingVerdict ofPair = verdictOf.apply(same.get(0));
                Level least = ofPair.doubts().isEmpty() ? Level.WARNING : Level.ERROR;
                if (setup.rules().isOwn(finding) || finding.level().compareTo(least) >= 0) {
                    ofPair.findings().add(Findings.inMerges((MergeFinding) finding, same));
                }
            }
        }
        return bySides;
    }
}
