package dev.mergescope.internal.java.judge;

import dev.mergescope.Edge;
import dev.mergescope.internal.git.merge.TreeMerger;
import dev.mergescope.internal.java.extract.Sources;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** Merges pairs in memory, and compiles the files that the graph makes suspect. */
public final class Judge {
    /** The merges of one block are in memory together, and share their questions to the graph. */
    private static final int FILES_PER_BLOCK = 1_000_000;

    private final Sources sources;
    private final TreeMerger merger;
    private final BiFunction<String, Collection<String>, List<Edge>> edgesAt;

    /** The function gives the edges that a version has at some nodes. */
    public Judge(Sources sources, BiFunction<String, Collection<String>, List<Edge>> edgesAt) {
        this.sources = sources;
        this.merger = new TreeMerger(sources.repository());
        this.edgesAt = edgesAt;
    }

    /** Hands over the judgement of each pair, in order. */
    public void judge(List<Pair> pairs, Consumer<Judgement> receiver) {
        int start = 0;
        while (start < pairs.size()) {
            int files = sources.snapshot(pairs.get(start).left()).files().size();
            int end = Math.min(pairs.size(), start + Math.max(4, Math.min(500, FILES_PER_BLOCK / (files + 1))));
            List<MergedPair> block =
                    pairs.subList(start, end).parallelStream().map(this::merge).toList();
            Suspects suspects = new Suspects(block, edgesAt);
            block.parallelStream()
                    .map(merged -> new PairTrial(merged, sources.workbench()).run(suspects))
                    .toList()
                    .forEach(receiver);
            start = end;
        }
    }

    private MergedPair merge(Pair pair) {
        // The engine may have been told to look at one base only, and git takes them all.
        List<String> bases = merger.bases(pair.left(), pair.right());
        return MergedPair.of(
                pair, merger.merge(pair.left(), pair.right(), bases.isEmpty() ? List.of(pair.base()) : bases), sources);
    }
}
