package dev.mergescope.internal.analysis;

import dev.mergescope.MergeViolation;
import dev.mergescope.internal.graph.MergePresence;
import dev.mergescope.internal.store.Fragment;
import dev.mergescope.internal.store.StoredElement;
import dev.mergescope.internal.store.StoredModel;
import dev.mergescope.rules.Level;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;

/** The built-in rule attribute-clash. A version has one value per attribute, so a merge has two only if each side made one. */
public record ClashAnalysis(CheckedVersions checked) {
    private static final int QUOTED_VALUES = 4;

    private record Clash(RoaringBitmap values, RoaringBitmap merges) {}

    public Stream<MergeViolation> clashes() {
        StoredModel model = checked.model();
        List<int[]> rivals =
                model.elements().rivalValues(checked.where(model.catalog().valueKeys(), MergePresence.Fate::isCreated));
        Map<Integer, Clash> found = new HashMap<>();
        if (!rivals.isEmpty()) {
            checked.forEachBlock(block -> IntStream.range(0, rivals.size())
                    .forEach(group -> find(block, rivals.get(group))
                            .ifPresent(clash -> found.merge(group, clash, ClashAnalysis::union))));
        }
        Fragment fragment = model.fragment(
                RoaringBitmap.or(found.values().stream().map(Clash::values).iterator()));
        return found.values().stream()
                .filter(clash -> !fragment.isFingerprint(clash.values().first()))
                .map(clash -> finding(fragment, clash))
                .sorted(Comparator.<MergeViolation, String>comparing(
                                clash -> clash.elements().get(0))
                        .thenComparing(clash -> String.valueOf(clash.attribute())));
    }

    private static Optional<Clash> find(CheckedVersions.Block block, int[] values) {
        BitSet merges = new BitSet();
        BitSet createdRight = new BitSet();
        for (int value : values) {
            merges.or(block.presence().fate(value).createdLeft());
            createdRight.or(block.presence().fate(value).createdRight());
        }
        merges.and(createdRight);
        if (merges.isEmpty()) {
            return Optional.empty();
        }
        int[] involved = Arrays.stream(values)
                .filter(value -> block.presence().certain(value).intersects(merges))
                .toArray();
        Clash clash = new Clash(RoaringBitmap.bitmapOfUnordered(involved), new RoaringBitmap());
        block.addTo(clash.merges(), merges);
        return Optional.of(clash);
    }

    private static Clash union(Clash known, Clash more) {
        known.values().or(more.values());
        known.merges().or(more.merges());
        return known;
    }

    private MergeViolation finding(Fragment fragment, Clash clash) {
        List<StoredElement.OfValue> values = clash.values().stream()
                .mapToObj(key -> (StoredElement.OfValue) fragment.get(key))
                .toList();
        String node = fragment.id(values.get(0).owner());
        String attribute = values.get(0).attribute();
        String quoted = values.stream()
                .map(value -> Sentences.value(value.value()))
                .sorted()
                .limit(QUOTED_VALUES)
                .collect(Collectors.joining(", "));
        String message = "the two sides set " + attribute + " of " + node + " to different values: " + quoted
                + (values.size() > QUOTED_VALUES ? ", …" : "");
        return new MergeViolation(
                MergeViolation.ATTRIBUTE_CLASH,
                Level.ERROR,
                message,
                List.of(node),
                Map.of("node", node),
                attribute,
                checked.mergeList(clash.merges()),
                List.of());
    }
}
