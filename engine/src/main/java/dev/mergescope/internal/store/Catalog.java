package dev.mergescope.internal.store;

import dev.mergescope.Origin;
import dev.mergescope.TypeGraph;
import dev.mergescope.internal.schema.Vocabulary;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.roaringbitmap.RoaringBitmap;

/**
 * Everything that an import changes, as opposed to adds. It is stored as one property, so a reader sees one complete
 * state, and ignores the versions and elements beyond its counts.
 *
 * @param revision grows with each change of the store
 * @param edgeKeys the elements that are edges
 * @param valueKeys the elements that are attribute values; the rest are nodes
 * @param retired the versions that the source no longer has
 * @param refs by version index, where there are any
 */
public record Catalog(
        long revision,
        int versionCount,
        int elementCount,
        RoaringBitmap edgeKeys,
        RoaringBitmap valueKeys,
        RoaringBitmap retired,
        Map<Integer, List<String>> refs,
        Map<Integer, List<String>> tags,
        Usage usage,
        TypeGraph types,
        Origin origin) {
    public static final Catalog EMPTY = new Catalog(
            0,
            0,
            0,
            new RoaringBitmap(),
            new RoaringBitmap(),
            new RoaringBitmap(),
            Map.of(),
            Map.of(),
            new Usage(Set.of(), Set.of(), Set.of()),
            TypeGraph.EMPTY,
            Origin.PLAIN);

    /** The names that stored elements have. */
    public record Usage(Set<String> nodeTypes, Set<String> edgeTypes, Set<String> attributes) {}

    public RoaringBitmap nodeKeys() {
        RoaringBitmap keys = RoaringBitmap.bitmapOfRange(0, elementCount);
        keys.andNot(edgeKeys);
        keys.andNot(valueKeys);
        return keys;
    }

    public Vocabulary vocabulary() {
        return new Vocabulary(
                usage.nodeTypes().stream().collect(Collectors.toMap(type -> type, types::withSupertypes)),
                usage.edgeTypes(),
                usage.attributes());
    }

    public Catalog withUsage(Usage names) {
        return new Catalog(
                revision, versionCount, elementCount, edgeKeys, valueKeys, retired, refs, tags, names, types, origin);
    }

    public Catalog withRevision(long next) {
        return new Catalog(
                next, versionCount, elementCount, edgeKeys, valueKeys, retired, refs, tags, usage, types, origin);
    }
}
