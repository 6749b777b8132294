package dev.mergescope.internal.store;

import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.History;
import dev.mergescope.Model;
import dev.mergescope.Version;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.roaringbitmap.RoaringBitmap;

/** The paper's proj and proj^Δ, for whole versions and for parts of them. */
public record Projection(StoredModel model) {
    public Model of(int version) {
        RoaringBitmap keys = model.graph().changes().content(version);
        return model.fragment(keys).model(keys);
    }

    public Change between(int from, int to) {
        RoaringBitmap differing = model.graph().changes().difference(from, to);
        return change(model.fragment(differing), differing, to);
    }

    private Change change(Fragment fragment, RoaringBitmap differing, int to) {
        RoaringBitmap gained = presentIn(to, differing.stream());
        return fragment.change(RoaringBitmap.andNot(differing, gained), gained);
    }

    /** The part of a version that has these ids. Its edges may lead outside of it. */
    public Model part(int version, Collection<String> ids) {
        RoaringBitmap keys = keysOf(version, ids);
        RoaringBitmap nodes = RoaringBitmap.andNot(keys, model.catalog().edgeKeys());
        keys.or(presentIn(version, model.elements().values(nodes).stream().mapToInt(StoredElement::key)));
        return model.fragment(keys).model(keys);
    }

    public List<Edge> edgesAt(int version, Collection<String> nodeIds) {
        RoaringBitmap nodes =
                RoaringBitmap.andNot(keysOf(version, nodeIds), model.catalog().edgeKeys());
        RoaringBitmap keys = presentIn(
                version, model.elements().dependentKeys(nodes).values().stream().flatMapToInt(Arrays::stream));
        keys.and(model.catalog().edgeKeys());
        return model.fragment(keys).model(keys).edges();
    }

    /** The keys of those of the ids that the version has. */
    public RoaringBitmap keysOf(int version, Collection<String> ids) {
        return presentIn(
                version, model.elements().byIds(Set.copyOf(ids)).stream().mapToInt(StoredElement::key));
    }

    /** Every stored version as a change to its first parent. */
    public void writeTo(History.Sink sink) {
        Fragment all = model.fragment(model.graph().changes().usedKeys());
        sink.origin(model.catalog().origin());
        sink.types(model.catalog().types());
        List<Version> versions = model.graph().versions();
        BitSet current = model.graph().current();
        for (int number = 0; number < versions.size(); number++) {
            Version version = versions.get(number);
            sink.add(version, change(all, model.graph().changes().toggled(number), number), "");
            if (!current.get(number)) {
                sink.retire(version.name());
            }
        }
    }

    private RoaringBitmap presentIn(int version, IntStream keys) {
        return RoaringBitmap.bitmapOfUnordered(
                keys.filter(key -> model.lives().isPresent(key, version)).toArray());
    }
}
