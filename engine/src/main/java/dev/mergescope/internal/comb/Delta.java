package dev.mergescope.internal.comb;

import dev.mergescope.ImportResult;
import dev.mergescope.internal.store.Catalog;
import dev.mergescope.internal.store.StoredElement;
import dev.mergescope.internal.store.StoredVersion;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.roaringbitmap.RoaringBitmap;

/**
 * All that an import has to write. It is complete and checked before the first write, so bad input changes nothing.
 *
 * @param elements the new ones, in the order of their keys
 * @param marks one for each of the new {@code versions}
 * @param fingerprints by index, for the stored versions whose fingerprint changed
 * @param remainder only if stored versions go or get other parents; those with other parents are among {@code versions}
 */
public record Delta(
        Catalog before,
        Catalog after,
        List<StoredElement> elements,
        List<StoredVersion> versions,
        List<Marks> marks,
        Map<Integer, String> fingerprints,
        Optional<Remainder> remainder) {
    /**
     * What stays of a store whose other versions go.
     *
     * @param renumbered by their old indexes, the versions whose nodes and marks stay as they are
     * @param usedKeys the elements that some version still has
     */
    public record Remainder(Map<Integer, StoredVersion> renumbered, RoaringBitmap usedKeys) {}

    /** New fingerprints alone are not worth a write: they only spare later imports some reading. */
    public boolean changesNothing() {
        return remainder.isEmpty() && after.withRevision(before.revision()).equals(before);
    }

    /** The number of nodes and relationships to write. */
    public long recordCount() {
        return elements.stream()
                        .mapToLong(element -> element instanceof StoredElement.OfNode
                                ? 1
                                : element instanceof StoredElement.OfEdge ? 3 : 2)
                        .sum()
                + versions.stream()
                        .mapToLong(version -> 1 + version.parents().size())
                        .sum()
                + marks.stream().mapToLong(Marks::count).sum();
    }

    /** The indexes of the versions whose refs, tags, fingerprint or retirement differ from what is stored. */
    Set<Integer> relabelled() {
        Set<Integer> indexes = new TreeSet<>(fingerprints.keySet());
        RoaringBitmap.xor(before.retired(), after.retired()).forEach((int index) -> indexes.add(index));
        for (var pair : List.of(List.of(before.refs(), after.refs()), List.of(before.tags(), after.tags()))) {
            pair.stream()
                    .flatMap(names -> names.keySet().stream())
                    .filter(index ->
                            !Objects.equals(pair.get(0).get(index), pair.get(1).get(index)))
                    .forEach(indexes::add);
        }
        return indexes;
    }

    public ImportResult result() {
        return new ImportResult(
                after.versionCount() - before.versionCount(),
                elements.size(),
                after.versionCount(),
                after.retired().getCardinality(),
                !changesNothing());
    }
}
