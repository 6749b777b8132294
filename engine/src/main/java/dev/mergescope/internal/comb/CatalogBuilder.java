package dev.mergescope.internal.comb;

import dev.mergescope.Origin;
import dev.mergescope.TypeGraph;
import dev.mergescope.Version;
import dev.mergescope.internal.graph.Bits;
import dev.mergescope.internal.store.Catalog;
import dev.mergescope.internal.store.PruneNotes;
import dev.mergescope.internal.store.StoredElement;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.roaringbitmap.RoaringBitmap;

/** Gathers the catalog that an import will leave. Refs, tags, types and origin are the source's alone, but for the notes of a prune. */
final class CatalogBuilder {
    private final Catalog before;
    private final Map<Integer, List<String>> refs = new HashMap<>();
    private final Map<Integer, List<String>> tags = new HashMap<>();
    private final RoaringBitmap retired = new RoaringBitmap();
    private TypeGraph types = TypeGraph.EMPTY;
    private Origin origin = Origin.PLAIN;

    CatalogBuilder(Catalog before) {
        this.before = before;
    }

    Origin origin() {
        return origin;
    }

    void origin(Origin newOrigin) {
        origin = newOrigin;
    }

    void types(TypeGraph newTypes) {
        types = newTypes;
    }

    void label(int index, Version version) {
        if (!version.refs().isEmpty()) {
            refs.put(index, version.refs());
        }
        if (!version.tags().isEmpty()) {
            tags.put(index, version.tags());
        }
    }

    void retire(int index) {
        retired.add(index);
    }

    Catalog build(int versionCount, BitSet inSource, List<StoredElement> added) {
        Bits.without(Bits.all(versionCount), inSource).stream().forEach(retired::add);
        RoaringBitmap edgeKeys = before.edgeKeys().clone();
        RoaringBitmap valueKeys = before.valueKeys().clone();
        Catalog.Usage usage = new Catalog.Usage(
                new HashSet<>(before.usage().nodeTypes()),
                new HashSet<>(before.usage().edgeTypes()),
                new HashSet<>(before.usage().attributes()));
        for (StoredElement element : added) {
            if (element instanceof StoredElement.OfEdge edge) {
                edgeKeys.add(edge.key());
                usage.edgeTypes().add(edge.type());
            } else if (element instanceof StoredElement.OfValue value) {
                valueKeys.add(value.key());
                usage.attributes().add(value.attribute());
            } else {
                usage.nodeTypes().add(((StoredElement.OfNode) element).type());
            }
        }
        return new Catalog(
                before.revision() + 1,
                versionCount,
                before.elementCount() + added.size(),
                edgeKeys,
                valueKeys,
                retired,
                refs,
                tags,
                usage,
                types,
                before.versionCount() == 0
                        ? origin
                        : PruneNotes.of(before.origin()).in(origin));
    }
}
