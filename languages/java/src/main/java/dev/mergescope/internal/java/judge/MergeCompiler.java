package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.kind.Pair;
import java.util.List;
import java.util.function.Consumer;

/** Compiles the files of each merge that the changes of both sides reach. */
public record MergeCompiler(Sources sources) {
    /** The pairs of one batch are compiled on all cores, and their results are in memory together. */
    private static final int BATCH_SIZE = 500;

    /** Hands over the result of each pair, in order. */
    public void compile(List<Pair> pairs, Consumer<CompiledMerge> receiver) {
        for (int start = 0; start < pairs.size(); start += BATCH_SIZE) {
            // Read here, since each core would otherwise read a first snapshot of its own.
            sources.snapshot(pairs.get(start).left());
            pairs.subList(start, Math.min(pairs.size(), start + BATCH_SIZE)).parallelStream()
                    .map(this::compile)
                    .toList()
                    .forEach(receiver);
        }
    }

    private CompiledMerge compile(Pair pair) {
        return new MergeCompilation(MergedPair.of(pair, pair.tree().get(), sources), sources).run();
    }
}
