package dev.mergescope.internal.forecast;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergescopeException;
import dev.mergescope.Version;
import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.git.CommitDetails;
import dev.mergescope.internal.git.CommitGraph;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.git.merge.MergedTree;
import dev.mergescope.internal.git.merge.TreeMerger;
import dev.mergescope.internal.kind.Gap;
import dev.mergescope.internal.kind.Memo;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.pipeline.Effects;
import dev.mergescope.internal.pipeline.Judge;
import dev.mergescope.internal.pipeline.Screening;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.pipeline.TemporaryStore;
import dev.mergescope.internal.pipeline.UnreadCode;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.Replay;
import dev.mergescope.rules.Level;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plans a trunk's past landings as merges for the {@link Judge}, each on the commit that it landed on. An instance is used once. */
public final class Replayer {
    /** What its progress is called. The steps within it are too short to show. */
    public static final String TASK = "Replaying landings";

    /** Enough to spread the cost of filling a store, and few enough to share the compiler's caches. */
    private static final int BATCH_SIZE = 16;

    private final GitSource source;
    private final Setup setup;
    private final TemporaryStore store;
    private final CommitGraph graph;
    private final TreeMerger merger;
    private final Map<String, String> labels = new ConcurrentHashMap<>();
    private final Screening screening;

    /** The trunk's first parents, oldest first. */
    private final List<String> line = new ArrayList<>();

    private record Planned(int place, OpenBranch branch, Optional<Pair> pair) {}

    public Replayer(GitSource source, Setup setup, TemporaryStore store) {
        this.source = source;
        this.setup = setup;
        this.store = store;
        this.graph = source.repository().graph();
        this.merger = new TreeMerger(source.repository());
        this.screening = new Screening(
                source,
                setup,
                new Phrases(commit -> labels.getOrDefault(commit, commit.substring(0, 7)), place -> place));
    }

    public Replay replay(Optional<String> trunkName, Instant since, Instant until) {
        Refs refs = new Refs(source.repository());
        Refs.NamedCommit trunk = trunkName
                .map(refs::resolve)
                .or(refs::trunk)
                .orElseThrow(() -> new MergescopeException(source.repository().folder()
                        + " has no branch with a trunk's usual name. Name it with --trunk."));
        line.addAll(graph.firstParents(trunk.commit()));
        Collections.reverse(line);
        List<Integer> places = IntStream.range(1, line.size())
                .filter(place -> !graph.time(line.get(place)).isBefore(since)
                        && !graph.time(line.get(place)).isAfter(until))
                .boxed()
                .toList();
        LandedBranches branches = new LandedBranches(source.repository(), refs);
        List<Replay.PastLanding> landings = new ArrayList<>();
        for (int done = 0; done < places.size(); done += BATCH_SIZE) {
            setup.progress().advance(TASK, done, places.size());
            List<Planned> batch = places.subList(done, Math.min(places.size(), done + BATCH_SIZE)).stream()
                    .flatMap(place -> branches.of(line.get(place)).stream()
                            .map(branch -> new Planned(place, branch, pairOf(line.get(place - 1), branch.commit()))))
                    .toList();
            for (Planned landing : batch) {
                labels.put(landing.branch().commit(), landing.branch().name());
                labels.put(line.get(landing.place() - 1), trunk.name());
            }
            Map<Pair, LandingVerdict> verdicts = judge(
                    batch.stream().flatMap(landing -> landing.pair().stream()).toList());
            batch.forEach(landing -> landings.add(result(landing, verdicts)));
        }
        return new Replay(trunk.name(), landings, places.size() - landings.size());
    }

    /** Nothing if they share no history. */
    private Optional<Pair> pairOf(String trunk, String branch) {
        List<Merge> merges = graph.bases(trunk, branch).stream()
                .map(base -> new Merge(trunk, branch, base))
                .toList();
        Memo<String, MergedTree> tree = new Memo<>(1);
        return merges.isEmpty()
                ? Optional.empty()
                : Optional.of(new Pair(
                        merges,
                        Pair.Role.LANDING,
                        merger,
                        () -> tree.get(branch, same -> merger.merge(trunk, branch))));
    }

    /** Those that git would land. */
    private Map<Pair, LandingVerdict> judge(List<Pair> pairs) {
        List<Pair> clean = pairs.parallelStream()
                .filter(pair -> gitStatusOf(pair).isEmpty())
                .toList();
        Map<Pair, Effects> effects = new LinkedHashMap<>();
        clean.forEach(pair -> effects.put(
                pair,
                requireNonNull(screening
                        .effects(pair.left(), pair.results())
                        .get(pair.results().get(0)))));
        Judge.Judgement judgement = new Judge(
                        screening, effects, () -> store, (commit, parents) -> new Version(commit, parents))
                .ofMerges();
        return clean.stream()
                .collect(Collectors.toMap(pair -> pair, pair -> LandingVerdict.of(pair, judgement, screening)));
    }

    private static Optional<GitStatuses.Exclusion> gitStatusOf(Pair pair) {
        try {
            return GitStatuses.of(pair.tree().get());
        } catch (MergescopeException unreadable) {
            return Optional.of(GitStatuses.of(unreadable));
        }
    }

    private Replay.PastLanding result(Planned landing, Map<Pair, LandingVerdict> verdicts) {
        Optional<LandingVerdict> judged = landing.pair().map(verdicts::get);
        LandingVerdict verdict = judged.orElse(LandingVerdict.INDEPENDENT);
        GitStatuses.Exclusion status = landing.pair()
                .map(pair -> gitStatusOf(pair)
                        .orElseGet(() -> new GitStatuses.Exclusion(
                                verdict.fails()
                                        ? Status.BREAKS
                                        : verdict.doubts().isEmpty() ? Status.READY : Status.UNJUDGED,
                                verdict.fails()
                                        ? ""
                                        : verdict.doubts().stream().findFirst().orElse(""))))
                .orElse(new GitStatuses.Exclusion(Status.CONFLICTS, "it shares no history with the trunk"));
        Stream<Gap> unread = landing.pair().filter(verdicts::containsKey).stream()
                .flatMap(pair -> new UnreadCode(
                                source, pair.left(), pair.results().get(0))
                        .gapsWith(new UnreadCode(source, pair.base(), pair.left())).stream());
        MendingSearch search = new MendingSearch(line, landing.place(), merger, this::gained);
        return new Replay.PastLanding(
                version(landing.place()),
                new Branch(
                        landing.branch().name(),
                        List.of(),
                        landing.branch().commit(),
                        status.status(),
                        OptionalInt.empty(),
                        List.of(),
                        status.reason(),
                        UncheckedChanges.ofOne(Stream.concat(verdict.gaps().stream(), unread))),
                verdict.findings().stream()
                        .map(finding -> new Replay.PastFinding(
                                finding,
                                finding.level() == Level.ERROR
                                        ? search.placeOf(
                                                        finding,
                                                        landing.pair()
                                                                .orElseThrow()
                                                                .results()
                                                                .get(0))
                                                .map(this::version)
                                        : Optional.empty()))
                        .toList());
    }

    private List<MergeFinding> gained(String earlier, String later) {
        return judge(pairOf(earlier, later).stream().toList()).values().stream()
                .flatMap(verdict -> verdict.findings().stream())
                .toList();
    }

    private Version version(int place) {
        String commit = line.get(place);
        return new Version(
                commit, graph.parents(commit), List.of(), List.of(), CommitDetails.of(source.repository(), commit));
    }
}
