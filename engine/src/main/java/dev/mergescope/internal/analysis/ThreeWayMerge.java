package dev.mergescope.internal.analysis;

import dev.mergescope.Conflict;
import dev.mergescope.Merge;
import dev.mergescope.MergeResult;
import dev.mergescope.MergeStrategy;
import dev.mergescope.MergescopeException;
import dev.mergescope.internal.graph.Ancestry;
import dev.mergescope.internal.store.Fragment;
import dev.mergescope.internal.store.StoredElement;
import dev.mergescope.internal.store.StoredModel;
import dev.mergescope.internal.store.VersionGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.roaringbitmap.RoaringBitmap;

/** Builds the merged model of one pair. */
public final class ThreeWayMerge {
    private final Merge merge;
    private final RoaringBitmap inLeft;
    private final RoaringBitmap kept;
    private final Fragment fragment;

    private record Slot(int owner, String attribute) {}

    private record Open(int dependent, int node, Conflict conflict) {}

    public ThreeWayMerge(StoredModel model, int left, int right, OptionalInt givenBase) {
        VersionGraph graph = model.graph();
        int base = givenBase.orElseGet(() -> defaultBase(graph, left, right));
        merge = new Merge(graph.name(left), graph.name(right), graph.name(base));
        inLeft = graph.changes().content(left);
        RoaringBitmap inRight = graph.changes().content(right);
        RoaringBitmap all = RoaringBitmap.or(inLeft, inRight);
        all.andNot(graph.changes().content(base));
        all.or(RoaringBitmap.and(inLeft, inRight));
        fragment = model.fragment(all);
        kept = fragment.withoutFingerprints(all);
    }

    private static int defaultBase(VersionGraph graph, int left, int right) {
        Ancestry ancestry = graph.ancestry();
        int[] bases = graph.firstByName(ancestry.latestCommonPredecessors(left, right));
        if (bases.length > 0) {
            return bases[0];
        }
        String earlier = graph.versions().get(Math.min(left, right)).label();
        String later = graph.versions().get(Math.max(left, right)).label();
        boolean contained = left == right || ancestry.precedes(Math.min(left, right), Math.max(left, right));
        throw new MergescopeException(
                contained
                        ? "there is nothing to merge: " + later + " already contains " + earlier
                                + "; export it, or name a base with --base"
                        : earlier + " and " + later + " have no common predecessor; name a base with --base");
    }

    public MergeResult resolve(MergeStrategy strategy) {
        RoaringBitmap result = kept.clone();
        List<Open> conflicts = conflicts();
        for (Open open : conflicts) {
            if (strategy.decide(open.conflict()) == MergeStrategy.Resolution.INSERTION) {
                result.add(open.node());
            } else {
                result.remove(open.dependent());
            }
        }
        List<MergeResult.Clash> clashes = dropRightValuesOfClashes(result);
        return new MergeResult(
                merge,
                fragment.model(result),
                conflicts.stream().map(Open::conflict).toList(),
                clashes);
    }

    private List<Open> conflicts() {
        List<Open> conflicts = new ArrayList<>();
        kept.forEach((int key) -> Arrays.stream(fragment.get(key).ends())
                .filter(end -> !kept.contains(end))
                .forEach(end ->
                        conflicts.add(new Open(key, end, Sentences.conflict(fragment, key, end, List.of(merge))))));
        conflicts.sort(Comparator.comparing(Open::conflict, Sentences.CONFLICT_ORDER));
        return conflicts;
    }

    private List<MergeResult.Clash> dropRightValuesOfClashes(RoaringBitmap result) {
        Map<Slot, StoredElement.OfValue> seen = new HashMap<>();
        List<MergeResult.Clash> clashes = new ArrayList<>();
        for (int key : result.toArray()) {
            if (fragment.get(key) instanceof StoredElement.OfValue value) {
                StoredElement.OfValue rival = seen.put(new Slot(value.owner(), value.attribute()), value);
                if (rival != null) {
                    StoredElement.OfValue left = inLeft.contains(key) ? value : rival;
                    StoredElement.OfValue right = inLeft.contains(key) ? rival : value;
                    result.remove(right.key());
                    clashes.add(new MergeResult.Clash(
                            fragment.id(value.owner()), value.attribute(), left.value(), right.value()));
                }
            }
        }
        clashes.sort(Comparator.comparing(MergeResult.Clash::node).thenComparing(MergeResult.Clash::attribute));
        return clashes;
    }
}
