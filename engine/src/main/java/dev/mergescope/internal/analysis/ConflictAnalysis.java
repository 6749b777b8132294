package dev.mergescope.internal.analysis;

import dev.mergescope.Conflict;
import dev.mergescope.Merge;
import dev.mergescope.Version;
import dev.mergescope.internal.store.Fragment;
import dev.mergescope.internal.store.StoredModel;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;

/** The paper's mcheck_mv. */
public final class ConflictAnalysis {
    private final CheckedVersions checked;
    private final Map<String, Integer> nodeKeys = new HashMap<>();

    private record Pair(int dependent, int node) {}

    public ConflictAnalysis(CheckedVersions checked) {
        this.checked = checked;
    }

    public Stream<Conflict> conflicts() {
        Map<Integer, int[]> candidates = checked.dependentsOfDeleted();
        Map<Pair, RoaringBitmap> found = new HashMap<>();
        checked.forEachBlock(block -> candidates.forEach((node, dependents) -> {
            if (block.presence().fate(node).isDeleted()) {
                for (int dependent : dependents) {
                    BitSet merges = block.presence().conflict(dependent, node);
                    if (!merges.isEmpty()) {
                        block.addTo(
                                found.computeIfAbsent(new Pair(dependent, node), pair -> new RoaringBitmap()), merges);
                    }
                }
            }
        }));
        Fragment fragment = checked.model()
                .fragment(RoaringBitmap.bitmapOfUnordered(
                        found.keySet().stream().mapToInt(Pair::dependent).toArray()));
        found.keySet().forEach(pair -> nodeKeys.put(fragment.id(pair.node()), pair.node()));
        return found.entrySet().stream()
                .filter(entry -> !fragment.isFingerprint(entry.getKey().dependent()))
                .map(entry -> Sentences.conflict(
                        fragment,
                        entry.getKey().dependent(),
                        entry.getKey().node(),
                        checked.mergeList(entry.getValue())))
                .sorted(Sentences.CONFLICT_ORDER)
                .map(this::namingSides);
    }

    private Conflict namingSides(Conflict conflict) {
        return conflict.merges().size() > 1
                ? conflict
                : new Conflict(
                        conflict.level(),
                        describe(conflict, conflict.merges().get(0)),
                        conflict.node(),
                        conflict.insertion(),
                        conflict.merges(),
                        List.of());
    }

    public String describe(Conflict conflict, Merge merge) {
        Integer node = nodeKeys.get(conflict.node());
        if (node == null) {
            return conflict.message();
        }
        StoredModel model = checked.model();
        int left = model.version(merge.left());
        int right = model.version(merge.right());
        boolean leftInserts = model.lives().isPresent(node, left);
        List<Version> versions = model.graph().versions();
        return Sentences.conflict(
                versions.get(leftInserts ? left : right).label(),
                conflict.insertion(),
                versions.get(leftInserts ? right : left).label(),
                conflict.node());
    }
}
