package dev.mergescope.internal.comb;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Version;
import dev.mergescope.internal.graph.ChangeTree;
import dev.mergescope.internal.graph.Contraction;
import dev.mergescope.internal.graph.Lives;
import dev.mergescope.internal.store.Catalog;
import dev.mergescope.internal.store.PruneNotes;
import dev.mergescope.internal.store.StoreState;
import dev.mergescope.internal.store.StoredElement;
import dev.mergescope.internal.store.StoredVersion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;

/** Works out the delta after which a store holds only some versions and their merge bases, numbered anew. */
final class Rewrite {
    private final Catalog before;
    private final StoreState all;
    private final ChangeTree changes;
    private final SourceGraph source;
    private final BitSet kept;
    private final int[][] keptParents;
    private final List<StoredVersion> versions = new ArrayList<>();

    /** By index in {@code all}, the new index. */
    private final Map<Integer, Integer> moves = new HashMap<>();

    /**
     * @param all the stored versions, and after them any that an import has read
     * @param wanted names
     */
    private Rewrite(Catalog before, StoreState all, Set<String> wanted) {
        this.before = before;
        this.all = all;
        this.changes = all.changes();
        this.source = new SourceGraph(all);
        this.kept = Contraction.withMergeBases(source.parents(), source.where(wanted::contains));
        // Only a retired version can need a pruned one that the source no longer has.
        kept.and(source.where(name -> source.indexOf(name).isPresent()));
        this.keptParents = Contraction.keptParents(source.parents(), kept);
        kept.stream().forEach(this::keep);
    }

    /** Of the {@code added} elements, those of the kept versions are written. */
    static Delta keeping(Set<String> wanted, Catalog before, StoreState all, List<StoredElement> added) {
        return new Rewrite(before, all, wanted).delta(added);
    }

    private int indexOf(int number) {
        return source.indexOf(source.name(number)).orElseThrow();
    }

    private int moved(int index) {
        return requireNonNull(moves.get(index));
    }

    private void keep(int number) {
        StoredVersion version = all.versions().get(indexOf(number));
        List<Integer> parents =
                Arrays.stream(keptParents[number]).mapToObj(this::indexOf).toList();
        moves.put(version.index(), versions.size());
        versions.add(new StoredVersion(
                versions.size(),
                version.name(),
                parents.stream().map(this::moved).toList(),
                version.details(),
                version.fingerprint(),
                changes.difference(parents.isEmpty() ? ChangeTree.EMPTY : parents.get(0), version.index())));
    }

    private Delta delta(List<StoredElement> added) {
        StoreState after = new StoreState(catalog(), versions);
        Map<Integer, StoredVersion> renumbered = new TreeMap<>();
        List<StoredVersion> written = new ArrayList<>();
        kept.stream().map(this::indexOf).forEach(index -> {
            StoredVersion version = versions.get(moved(index));
            if (index < before.versionCount()
                    && all.version(index)
                            .parents()
                            .equals(after.version(version.index()).parents())) {
                renumbered.put(index, version);
            } else {
                written.add(version);
            }
        });
        ChangeTree tree = after.changes();
        Lives lives = new Lives(tree, after.catalog().elementCount());
        RoaringBitmap used = tree.usedKeys();
        return new Delta(
                before,
                after.catalog(),
                added.stream().filter(element -> used.contains(element.key())).toList(),
                written,
                written.stream()
                        .map(version -> Marks.of(tree, version, key -> lives.isPresent(key, version.index())))
                        .toList(),
                Map.of(),
                Optional.of(new Delta.Remainder(renumbered, used)));
    }

    private Catalog catalog() {
        Catalog whole = all.catalog();
        return new Catalog(
                before.revision() + 1,
                versions.size(),
                whole.elementCount(),
                whole.edgeKeys(),
                whole.valueKeys(),
                RoaringBitmap.bitmapOfUnordered(whole.retired().stream()
                        .filter(moves::containsKey)
                        .map(this::moved)
                        .toArray()),
                moved(whole.refs()),
                moved(whole.tags()),
                whole.usage(),
                whole.types(),
                notes().in(whole.origin()));
    }

    private Map<Integer, List<String>> moved(Map<Integer, List<String>> labels) {
        Map<Integer, List<String>> result = new HashMap<>();
        labels.forEach((index, names) -> Optional.ofNullable(moves.get(index)).ifPresent(to -> result.put(to, names)));
        return result;
    }

    /** A retired version that nothing else builds on goes without a trace. */
    private PruneNotes notes() {
        Map<String, PruneNotes.InSource> earlier =
                PruneNotes.of(all.catalog().origin()).versions();
        Map<String, PruneNotes.InSource> notes = new TreeMap<>();
        BitSet mentioned = source.where(name -> source.indexOf(name).stream()
                .noneMatch(index -> all.catalog().retired().contains(index)));
        mentioned.or(kept);
        for (int number = mentioned.length() - 1; number >= 0; number = mentioned.previousSetBit(number - 1)) {
            int[] parents = source.parents()[number];
            Arrays.stream(parents).forEach(mentioned::set);
            String name = source.name(number);
            if (source.indexOf(name).isEmpty()) {
                notes.put(name, requireNonNull(earlier.get(name)));
            } else if (!kept.get(number) || !Arrays.equals(parents, keptParents[number])) {
                notes.put(name, inSource(indexOf(number), parents));
            }
        }
        return new PruneNotes(notes);
    }

    private PruneNotes.InSource inSource(int index, int[] parents) {
        Version version = all.version(index);
        StoredVersion stored = all.versions().get(index);
        return new PruneNotes.InSource(
                stored.isCommit() ? stored.name() : stored.fingerprint(),
                Arrays.stream(parents).mapToObj(source::name).toList(),
                Stream.concat(version.refs().stream(), version.tags().stream()).toList());
    }
}
