package dev.mergescope.internal.comb;

import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.MergescopeException;
import dev.mergescope.Node;
import dev.mergescope.TypeGraph;
import dev.mergescope.internal.graph.ChangeTree;
import dev.mergescope.internal.store.StoredElement;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/** One version's elements, which can be moved to another version and edited into a new one. Refuses improper graphs. */
final class WorkingCopy {
    private final ElementTable table;
    private final ChangeTree changes;
    private final BitSet present = new BitSet();
    private final Map<String, String> sharedNames = new HashMap<>();
    private final Map<String, Set<String>> supertypes = new HashMap<>();
    private TypeGraph types = TypeGraph.EMPTY;
    private int position = ChangeTree.EMPTY;
    private RoaringBitmap toggled = new RoaringBitmap();

    WorkingCopy(ElementTable table, ChangeTree changes) {
        this.table = table;
        this.changes = changes;
    }

    void use(TypeGraph newTypes) {
        types = newTypes;
        supertypes.clear();
    }

    boolean has(int key) {
        return present.get(key);
    }

    /** Starts a version from its first parent. */
    void checkOut(int version) {
        // An edit that was refused halfway is taken back.
        toggled.forEach((int key) -> present.flip(key));
        changes.difference(position, version).forEach((int key) -> present.flip(key));
        position = version;
        toggled = new RoaringBitmap();
    }

    /** What differs from the version that was checked out. */
    RoaringBitmap toggled() {
        return toggled;
    }

    /** Notes that the edited elements are this version of the tree. */
    void committedAs(int version) {
        position = version;
        toggled = new RoaringBitmap();
    }

    void apply(Change change) {
        table.fetch(
                () -> Stream.of(change.remove().stream(), mentionedBy(change.add()), change.set().keySet().stream())
                        .flatMap(ids -> ids),
                () -> Stream.of(change.remove().stream(), withAttributes(change.add()), change.set().keySet().stream())
                        .flatMap(ids -> ids));
        List<ElementTable.Entry> removed =
                change.remove().stream().map(this::removable).toList();
        for (ElementTable.Entry entry : removed) {
            setPresent(entry.key(), false);
            entry.dependents().forEach(dependent -> setPresent(dependent.key(), false));
        }
        addAll(change.add());
        change.set().forEach((id, attributes) -> {
            ElementTable.Entry node = presentNode(id, () -> "\"set\" names");
            attributes.forEach((attribute, value) -> set(node, attribute, value));
        });
    }

    void replaceWith(List<Element> elements) {
        table.fetch(() -> mentionedBy(elements), () -> withAttributes(elements));
        toggled.addN(present.stream().toArray(), 0, present.cardinality());
        present.clear();
        addAll(elements);
    }

    private static Stream<String> mentionedBy(List<Element> elements) {
        return elements.stream()
                .flatMap(element -> element instanceof Edge edge
                        ? Stream.of(edge.id(), edge.source(), edge.target())
                        : Stream.of(element.id()));
    }

    private static Stream<String> withAttributes(List<Element> elements) {
        return elements.stream()
                .filter(element ->
                        element instanceof Node node && !node.attributes().isEmpty())
                .map(Element::id);
    }

    private ElementTable.Entry removable(String id) {
        ElementTable.Entry entry = table.get(id);
        if (entry == null || !has(entry.key())) {
            throw new MergescopeException("\"remove\" names " + quoted(id) + ", which the first parent does not have;"
                    + " correct the id or drop it from the list");
        }
        return entry;
    }

    private void addAll(List<Element> elements) {
        for (Element element : elements) {
            if (element instanceof Node node) {
                ElementTable.Entry entry =
                        add(node, key -> new StoredElement.OfNode(key, node.id(), shared(node.type())));
                node.attributes().forEach((attribute, value) -> set(entry, attribute, value));
            }
        }
        for (Element element : elements) {
            if (element instanceof Edge edge) {
                addEdge(edge);
            }
        }
    }

    private void addEdge(Edge edge) {
        ElementTable.Entry source = presentNode(edge.source(), () -> "the edge " + quoted(edge.id()) + " starts at");
        ElementTable.Entry target = presentNode(edge.target(), () -> "the edge " + quoted(edge.id()) + " ends at");
        TypeGraph.Ends ends = types.edgeTypes().get(edge.type());
        if (ends != null) {
            checkEnd(edge, "source", source, ends.source());
            checkEnd(edge, "target", target, ends.target());
        }
        add(edge, key -> new StoredElement.OfEdge(key, edge.id(), shared(edge.type()), source.key(), target.key()));
    }

    private void checkEnd(Edge edge, String end, ElementTable.Entry node, String expected) {
        String type = ((StoredElement.OfNode) node.element).type();
        if (!supertypes.computeIfAbsent(type, types::withSupertypes).contains(expected)) {
            throw new MergescopeException("the " + end + " of the edge " + quoted(edge.id()) + " has the type "
                    + quoted(type) + ", but " + quoted(edge.type()) + " edges need " + quoted(expected)
                    + "; correct the edge or \"edgeTypes\"");
        }
    }

    private ElementTable.Entry add(Element element, IntFunction<StoredElement> factory) {
        ElementTable.Entry entry = table.get(element.id());
        if (entry == null) {
            StorableText.check(element.id());
            entry = table.add(factory);
        } else if (!factory.apply(entry.key()).equals(entry.element)) {
            throw new MergescopeException("the id " + quoted(element.id()) + " " + difference(entry.element, element)
                    + "; an id keeps its type, source and target in every version, so give the new element another id");
        } else if (has(entry.key())) {
            throw new MergescopeException(
                    quoted(element.id()) + " is added, but the version has it already; list it once,"
                            + " change attributes with \"set\", and give parallel edges ids of their own");
        }
        setPresent(entry.key(), true);
        return entry;
    }

    private static String difference(StoredElement before, Element now) {
        if (before instanceof StoredElement.OfNode node) {
            return now instanceof Edge ? "was a node and is now an edge" : typeChange(node.type(), now);
        }
        String type = ((StoredElement.OfEdge) before).type();
        if (now instanceof Node) {
            return "was an edge and is now a node";
        }
        return type.equals(now.type()) ? "had another source or target before" : typeChange(type, now);
    }

    private static String typeChange(String before, Element now) {
        return "changes its type from " + quoted(before) + " to " + quoted(now.type());
    }

    private ElementTable.Entry presentNode(String id, Supplier<String> context) {
        ElementTable.Entry entry = table.get(id);
        if (entry != null && entry.element instanceof StoredElement.OfEdge) {
            throw new MergescopeException(
                    context.get() + " " + quoted(id) + ", which is an edge; only nodes have edges and attributes");
        }
        if (entry == null || !has(entry.key())) {
            throw new MergescopeException(
                    context.get() + " " + quoted(id) + ", but this version has no such node; add it or correct the id");
        }
        return entry;
    }

    private void set(ElementTable.Entry node, String attribute, @Nullable Object given) {
        Object value = given == null ? null : storable(attribute, given);
        boolean found = false;
        for (StoredElement dependent : node.dependents()) {
            if (dependent instanceof StoredElement.OfValue known
                    && known.attribute().equals(attribute)) {
                boolean wanted = known.value().equals(value);
                setPresent(known.key(), wanted);
                found |= wanted;
            }
        }
        if (value != null && !found) {
            setPresent(
                    table.add(key -> new StoredElement.OfValue(key, node.key(), shared(attribute), value))
                            .key(),
                    true);
        }
    }

    private static Object storable(String attribute, Object value) {
        if (value instanceof String text) {
            return StorableText.check(text);
        }
        if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
            return ((Number) value).longValue();
        }
        if (value instanceof Long
                || value instanceof Boolean
                || (value instanceof Double real && Double.isFinite(real))) {
            return value;
        }
        throw new MergescopeException("the attribute " + quoted(attribute) + " has the value " + value
                + "; use a string, a finite number or a boolean");
    }

    private void setPresent(int key, boolean wanted) {
        if (present.get(key) != wanted) {
            present.flip(key);
            toggled.flip(key);
        }
    }

    /** One copy of each type and attribute name, however many elements have it. */
    private String shared(String name) {
        return sharedNames.computeIfAbsent(name, StorableText::check);
    }

    private static String quoted(String text) {
        return StorableText.quoted(text);
    }
}
