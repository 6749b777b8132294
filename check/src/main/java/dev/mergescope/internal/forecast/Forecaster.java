package dev.mergescope.internal.forecast;

import dev.mergescope.Analysis;
import dev.mergescope.Element;
import dev.mergescope.History;
import dev.mergescope.Version;
import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.git.worktree.WorkTrees;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.pipeline.TemporaryStore;
import dev.mergescope.internal.run.RunSettings;
import dev.mergescope.internal.uses.SearchedBranch;
import dev.mergescope.internal.uses.Uses;
import dev.mergescope.internal.uses.UsesSearch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.Forecast;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes forecasts of one open repository. Each one builds on what those before it have worked out. Not thread-safe. */
public final class Forecaster implements AutoCloseable {
    public static final Set<Analysis> ANALYSES = Set.of(Analysis.CONFLICTS, Analysis.MERGES);

    private final Setup setup;
    private final GitSource source;
    private final TemporaryStore store;
    private final WorkTrees workTrees;
    private final ForecastMemory memory;
    private final UsesSearch uses;

    private Forecaster(Path repository, Setup setup, boolean watching, Optional<Path> cache, List<String> settings) {
        this.setup = setup;
        this.store = setup.stores().get();
        this.source = setup.open(repository);
        this.workTrees = new WorkTrees(source.repository());
        this.memory = new ForecastMemory(watching, new VerdictCache(cache, settings, setup, source.repository()));
        this.uses = new UsesSearch(source, setup, store);
    }

    public static Forecaster once(Path repository, Setup setup) {
        return once(repository, setup, Optional.empty(), List.of());
    }

    /** The cache is written when the forecaster is closed. {@code settings} must differ wherever the program or its options do. */
    public static Forecaster once(Path repository, Setup setup, Optional<Path> cache, List<String> settings) {
        return new Forecaster(repository, setup, false, cache, settings);
    }

    /** One that keeps the {@link #elements} of findings, and has Neo4j ready for the first of them. */
    public static Forecaster forWatching(Path repository, Setup setup) {
        return new Forecaster(repository, setup, true, Optional.empty(), List.of());
    }

    /** It has the commits that exist only in memory, too. */
    public GitRepository repository() {
        return source.repository();
    }

    public WorkTrees workTrees() {
        return workTrees;
    }

    /** By id, at least the model's nodes and edges that the findings so far are about. */
    public Map<String, Element> elements() {
        return Collections.unmodifiableMap(memory.elements);
    }

    public Forecast forecast(ForecastScope scope) {
        return forecast(branches(repository().folder(), scope), scope.run());
    }

    /** What a forecast in this work tree, or bare repository, would be of now. Equal ones give equal forecasts. */
    public List<OpenBranches> branches(Path folder, ForecastScope scope) {
        return new BranchChoice(repository(), movedRefs(folder, scope, scope.worktrees()), scope).byTrunk();
    }

    private Map<String, String> movedRefs(Path folder, ForecastScope scope, boolean withUncommitted) {
        Map<String, String> moved =
                new HashMap<>(folder.equals(repository().folder()) ? Map.of() : workTrees.headIn(folder));
        if (withUncommitted) {
            moved.putAll(workTrees.movedRefs(folder, scope.reportFiles()));
        }
        return moved;
    }

    /** On the trunks and the branches that have yet to land, with what is not committed. */
    public Uses uses(Path folder, ForecastScope scope, String symbol) {
        Map<String, String> moved = movedRefs(folder, scope, true);
        List<OpenBranches> byTrunk = new BranchChoice(repository(), moved, scope).byTrunk();
        List<SearchedBranch> searched = Stream.concat(
                        byTrunk.stream()
                                .map(open -> new SearchedBranch(
                                        open.trunk().name(), open.trunk().commit(), Optional.empty())),
                        byTrunk.stream().flatMap(this::unlanded))
                .toList();
        String head = new Refs(repository(), moved)
                .find("HEAD")
                .orElse(byTrunk.get(0).trunk())
                .commit();
        return uses.of(symbol, searched, head);
    }

    /** A branch that shares no history with its trunk is compared with that. */
    private Stream<SearchedBranch> unlanded(OpenBranches open) {
        String trunk = open.trunk().commit();
        GitStatuses statuses = new GitStatuses(open, new Landings(repository(), trunk, open.policy(), memory));
        return open.branches().parallelStream()
                .filter(branch -> statuses.of(branch)
                        .filter(out -> out.status() == Status.LANDED || out.status() == Status.STALE)
                        .isEmpty())
                .map(branch -> new SearchedBranch(
                        branch.name(),
                        branch.commit(),
                        repository().graph().bases(trunk, branch.commit()).stream()
                                .findFirst()
                                .or(() -> Optional.of(trunk))))
                .toList()
                .stream();
    }

    /** The commit of a ref, or else of the first trunk, with what is not committed; and all of its model. */
    public Map.Entry<String, History> version(ForecastScope scope, Optional<String> ref) {
        Map<String, String> moved = movedRefs(repository().folder(), scope, true);
        String commit = ref.map(new Refs(repository(), moved)::resolve)
                .orElseGet(() -> new BranchChoice(repository(), moved, scope)
                        .byTrunk()
                        .get(0)
                        .trunk())
                .commit();
        return Map.entry(
                commit, source.historyOf(List.of(new Version(commit, List.of(), List.of(), List.of(), Map.of()))));
    }

    public Forecast forecast(List<OpenBranches> byTrunk, Optional<RunSettings> command) {
        if (memory.watching) {
            store.prepare();
        }
        return new JoinedForecast(byTrunk.stream()
                        .map(open -> new ForecastPipeline(source, setup, open, command, memory)
                                .run(store, false)
                                .apply(open.focus()))
                        .toList())
                .forecast();
    }

    /** Judges all branches once, and then gives the forecast for any one of them, or for none. */
    public Function<Optional<OpenBranch>, Forecast> forEachBranch(OpenBranches open, Optional<RunSettings> command) {
        return new ForecastPipeline(source, setup, open, command, memory).run(store, true);
    }

    /** Lets go of the merges that no forecast has needed since the last call. */
    public void forgetUnusedMerges() {
        memory.forgetUnusedMerges();
    }

    @Override
    public void close() {
        try (source) {
            memory.kept.save();
            store.close();
        }
    }
}
