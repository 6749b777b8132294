package dev.mergescope.internal.java.extract;

import dev.mergescope.Change;
import dev.mergescope.MergescopeException;
import dev.mergescope.TypeGraph;
import dev.mergescope.internal.asking.Typos;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extraction.Step;
import dev.mergescope.internal.kind.Extractor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Resolves runs of steps on all cores, a few runs ahead of the store. Each core has a resolver of its own. */
public final class JavaExtractor implements Extractor {
    private static final int WORKERS = Math.min(4, Runtime.getRuntime().availableProcessors());
    /** A store that was filled without edges between packages goes on without them. */
    private static final String LINKS_PACKAGES = "linksPackages";

    /** The same for Kotlin's files. */
    public static final String HAS_KOTLIN = "hasKotlin";

    private static final int LONGEST_RUN = 64;
    private static final long STACK_BYTES = 16L << 20;

    private final Extraction extraction;
    private final Sources sources;
    private final Map<String, String> notes;
    private final ReadWarnings warnings;
    private final Deque<IncrementalResolver> idleResolvers = new ConcurrentLinkedDeque<>();
    private final Deque<Future<List<Moves>>> runs = new ArrayDeque<>();
    private final ExecutorService workers = Executors.newFixedThreadPool(WORKERS, work -> {
        Thread thread = new Thread(null, work, "java-extractor", STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    });
    private final CommitModel model;
    private Deque<Moves> currentRun = new ArrayDeque<>();
    private int submitted;

    private record Moves(Map<String, @Nullable Resolved> toParent, Map<String, @Nullable Resolved> toCommit) {}

    public JavaExtractor(Extraction extraction, Sources sources, Map<String, String> notes) {
        boolean linksPackages = extraction.isFirst() || extraction.notes().containsKey(LINKS_PACKAGES);
        this.model = new CommitModel(linksPackages, !extraction.isTemporary());
        this.notes = new HashMap<>(notes);
        this.notes.put(Typos.VOCABULARY_NOTE, Nodes.VOCABULARY);
        if (linksPackages) {
            this.notes.put(LINKS_PACKAGES, "true");
        }
        if (extraction.isFirst() || extraction.notes().containsKey(HAS_KOTLIN)) {
            this.notes.put(HAS_KOTLIN, "true");
        }
        this.extraction = extraction;
        this.sources = sources;
        this.warnings = new ReadWarnings(extraction.progress());
    }

    @Override
    public Change change(Step step) {
        if (currentRun.isEmpty()) {
            if (submitted == 0) {
                // All runs build on the first step, which has the whole project to resolve.
                submit(1);
                await(runs.element());
            }
            int length = Math.min(LONGEST_RUN, Math.max(8, extraction.steps().size() / (2 * WORKERS)));
            while (runs.size() <= 2 * WORKERS && submitted < extraction.steps().size()) {
                submit(length);
            }
            currentRun = new ArrayDeque<>(await(runs.remove()));
        }
        Moves moves = currentRun.remove();
        warnings.of(step.commit(), moves.toCommit());
        return model.follow(moves.toParent(), moves.toCommit());
    }

    private void submit(int length) {
        List<Step> all = extraction.steps();
        List<Step> steps = all.subList(submitted, Math.min(submitted + length, all.size()));
        String start = submitted == 0 ? null : all.get(submitted - 1).commit();
        submitted += steps.size();
        runs.add(workers.submit(() -> walk(start, steps)));
    }

    /** Starts where the run before ends, so that the model can follow all runs in a row. */
    private List<Moves> walk(@Nullable String start, List<Step> steps) {
        IncrementalResolver resolver = Objects.requireNonNullElseGet(
                idleResolvers.poll(), () -> new IncrementalResolver(sources, notes.containsKey(HAS_KOTLIN)));
        resolver.moveTo(start);
        List<Moves> moves = new ArrayList<>();
        for (Step step : steps) {
            if (!Thread.currentThread().isInterrupted()) {
                moves.add(new Moves(resolver.moveTo(step.parent()), resolver.moveTo(step.commit())));
            }
        }
        idleResolvers.push(resolver);
        return moves;
    }

    private static List<Moves> await(Future<List<Moves>> run) {
        try {
            return run.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new MergescopeException("Interrupted while reading Java files. Run the command again.", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }

    @Override
    public TypeGraph types() {
        return Nodes.TYPES;
    }

    @Override
    public Map<String, String> notes() {
        return notes;
    }

    @Override
    public void close() {
        workers.shutdownNow();
    }
}
