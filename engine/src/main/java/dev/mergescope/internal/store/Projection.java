package dev.mergescope.internal.store;

import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.History;
import dev.mergescope.Model;
import dev.mergescope.Version;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.roaringbitmap.RoaringBitmap;

/** The paper's proj and proj^Δ, for whole versions and for parts of them. */
public record Projection(StoredModel model) {
    public Model of(int version) {
        return modelOf(model.graph().changes().content(version));
    }

    public Change between(int from, int to) {
        RoaringBitmap differing = model.graph().changes().difference(from, to);
        Fragment fragment = model.fragment(differing);
        return change(fragment, fragment.withoutFingerprints(differing), to);
    }

    private Model modelOf(RoaringBitmap keys) {
        Fragment fragment = model.fragment(keys);
        return fragment.model(fragment.withoutFingerprints(keys));
    }

    private Change change(Fragment fragment, RoaringBitmap differing, int to) {
        RoaringBitmap gained = presentIn(to, differing.stream());
        return fragment.change(RoaringBitmap.andNot(differing, gained), gained);
    }

    /** The part of a version that has these ids. Its edges may lead outside of it. */
    public Model part(int version, Collection<String> ids) {
        return modelOf(withValues(version, keysOf(version, ids)));
    }

    /** The nodes and edges with these keys, as the version has them. */
    public Map<Integer, Element> byKey(int version, RoaringBitmap keys) {
        RoaringBitmap all = withValues(version, keys);
        Fragment fragment = model.fragment(all);
        Map<String, Element> byId = new HashMap<>();
        fragment.model(fragment.withoutFingerprints(all))
                .elements()
                .forEach(element -> byId.put(element.id(), element));
        return keys.stream().boxed().collect(Collectors.toMap(key -> key, key -> byId.get(fragment.id(key))));
    }

    private RoaringBitmap withValues(int version, RoaringBitmap keys) {
        RoaringBitmap nodes = RoaringBitmap.andNot(keys, model.catalog().edgeKeys());
        return RoaringBitmap.or(
                keys, presentIn(version, model.elements().values(nodes).stream().mapToInt(StoredElement::key)));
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
