package dev.mergescope.internal.forecast;

import dev.mergescope.Analysis;
import dev.mergescope.Element;
import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.worktree.WorkTrees;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.pipeline.TemporaryStore;
import dev.mergescope.internal.run.RunSettings;
import dev.mergescope.result.Forecast;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Makes forecasts of one open repository. Each one builds on what those before it have worked out. Not thread-safe. */
public final class Forecaster implements AutoCloseable {
    public static final Set<Analysis> ANALYSES = Set.of(Analysis.CONFLICTS, Analysis.MERGES);

    private final Setup setup;
    private final GitSource source;
    private final TemporaryStore store;
    private final WorkTrees workTrees;
    private final ForecastMemory memory;

    private Forecaster(Path repository, Setup setup, boolean watching) {
        this.setup = setup;
        this.store = setup.stores().get();
        this.source = setup.open(repository);
        this.workTrees = new WorkTrees(source.repository());
        this.memory = new ForecastMemory(watching);
    }

    public static Forecaster once(Path repository, Setup setup) {
        return new Forecaster(repository, setup, false);
    }

    /** One that keeps the {@link #elements} of findings, and has Neo4j ready for the first of them. */
    public static Forecaster forWatching(Path repository, Setup setup) {
        return new Forecaster(repository, setup, true);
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
        Map<String, String> moved =
                new HashMap<>(folder.equals(repository().folder()) ? Map.of() : workTrees.headIn(folder));
        if (scope.worktrees()) {
            moved.putAll(workTrees.movedRefs(folder, scope.reportFiles()));
        }
        return new BranchChoice(repository(), moved, scope).byTrunk();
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
            store.close();
        }
    }
}
