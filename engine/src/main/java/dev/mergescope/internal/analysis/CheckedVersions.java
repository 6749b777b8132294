package dev.mergescope.internal.analysis;

import dev.mergescope.Merge;
import dev.mergescope.Version;
import dev.mergescope.internal.graph.Lives;
import dev.mergescope.internal.graph.MergePresence;
import dev.mergescope.internal.graph.Merges;
import dev.mergescope.internal.graph.VersionPresence;
import dev.mergescope.internal.scope.Selection;
import dev.mergescope.internal.store.StoredModel;
import dev.mergescope.internal.store.VersionGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.BitSetUtil;
import org.roaringbitmap.RoaringBitmap;

/** The versions and merges in scope, with their presence. Each part is worked out when it is first needed. */
public final class CheckedVersions {
    private final StoredModel model;
    private final Selection selection;
    private final BitSet selected;
    private final OptionalInt into;
    private final int[] numbers;
    private @Nullable VersionPresence presence;
    private @Nullable Merges merges;
    private @Nullable MergePresence onlyBlock;
    private @Nullable Map<Integer, int[]> dependents;

    /** The merges from number {@code first} on, as bits from 0. */
    record Block(int first, MergePresence presence) {
        void addTo(RoaringBitmap merges, BitSet bits) {
            if (!bits.isEmpty()) {
                RoaringBitmap numbered = RoaringBitmap.addOffset(BitSetUtil.bitmapOf(bits), first);
                merges.or(numbered);
            }
        }
    }

    public CheckedVersions(StoredModel model, Selection selection) {
        this.model = model;
        this.selection = selection;
        this.selected = model.names().select(selection);
        this.into = selection.into() == null ? OptionalInt.empty() : OptionalInt.of(model.version(selection.into()));
        into.ifPresent(selected::set);
        this.numbers = selected.stream().toArray();
    }

    StoredModel model() {
        return model;
    }

    Selection selection() {
        return selection;
    }

    public List<Version> versions() {
        return Arrays.stream(numbers).mapToObj(model.graph().versions()::get).toList();
    }

    /** The number of the version that a bit of {@link #versionPresence} stands for. */
    int versionAt(int bit) {
        return numbers[bit];
    }

    /** The same with the parents of its versions. */
    CheckedVersions withParents() {
        List<String> names = versions().stream()
                .flatMap(version -> Stream.concat(Stream.of(version.name()), version.parents().stream()))
                .distinct()
                .toList();
        return names.size() == numbers.length
                ? this
                : new CheckedVersions(
                        model,
                        new Selection(Selection.Kind.NAMED, names, null, selection.flags(), selection.timeout(), null));
    }

    List<String> versionNames(RoaringBitmap bits) {
        return new NumberedList<>(bits, bit -> model.graph().name(numbers[bit]));
    }

    VersionPresence versionPresence() {
        if (presence == null) {
            presence = new VersionPresence(model.lives(), numbers);
        }
        return presence;
    }

    Merges merges() {
        if (merges == null) {
            VersionGraph graph = model.graph();
            List<Selection.Triplet> given = selection.merges();
            merges = given != null
                    ? Merges.of(given.stream().map(merge -> new int[] {
                        model.version(merge.left()), model.version(merge.right()), model.version(merge.base())
                    }))
                    : Merges.among(
                            graph.ancestry(),
                            selected,
                            into,
                            selection.has(Selection.Flag.ONE_BASE) ? graph::firstByName : bases -> bases);
        }
        return merges;
    }

    public List<Merge> allMerges() {
        return mergeList(RoaringBitmap.bitmapOfRange(0, merges().size()));
    }

    List<Merge> mergeList(RoaringBitmap mergeNumbers) {
        Merges all = merges();
        VersionGraph graph = model.graph();
        return new NumberedList<>(
                mergeNumbers,
                merge -> new Merge(
                        graph.name(all.left(merge)), graph.name(all.right(merge)), graph.name(all.base(merge))));
    }

    /** Only one block is in memory at a time. If there is just one, it is kept for the next analysis. */
    void forEachBlock(Consumer<Block> action) {
        for (int first = 0; first < merges().size(); first += Merges.BLOCK_SIZE) {
            model.database().checkCancelled();
            MergePresence block =
                    onlyBlock == null ? merges().presence(model.lives(), first, this::dependentsOf) : onlyBlock;
            onlyBlock = merges().size() <= Merges.BLOCK_SIZE ? block : null;
            action.accept(new Block(first, block));
        }
    }

    /** Those of the keys to which some merge does what the test asks for. */
    RoaringBitmap where(RoaringBitmap keys, Predicate<MergePresence.Fate> test) {
        Lives lives = model.lives();
        int[] sample = new int[lives.count()];
        BitSet open = new BitSet();
        keys.forEach((int key) -> {
            sample[lives.of(key)] = key;
            open.set(lives.of(key));
        });
        if (!open.isEmpty()) {
            forEachBlock(block -> open.stream()
                    .filter(life -> test.test(block.presence().fate(sample[life])))
                    .boxed()
                    .toList()
                    .forEach(open::clear));
        }
        return RoaringBitmap.bitmapOf(
                keys.stream().filter(key -> !open.get(lives.of(key))).toArray());
    }

    /** Only a node that some merge deletes can be in conflict. For those, the keys of their edges and values. */
    Map<Integer, int[]> dependentsOfDeleted() {
        if (dependents == null) {
            dependents =
                    model.elements().dependentKeys(where(model.catalog().nodeKeys(), MergePresence.Fate::isDeleted));
        }
        return dependents;
    }

    private int[] dependentsOf(int node) {
        return dependentsOfDeleted().getOrDefault(node, new int[0]);
    }
}
