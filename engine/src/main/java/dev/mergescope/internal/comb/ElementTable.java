package dev.mergescope.internal.comb;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.store.ElementReader;
import dev.mergescope.internal.store.StoredElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/** The elements that an import knows: the new ones, and the stored ones that it has had reason to fetch. */
final class ElementTable {
    private final ElementReader store;
    private final int storedCount;
    private final List<StoredElement> added = new ArrayList<>();
    private final Map<String, Entry> byId = new HashMap<>();
    private final Map<Integer, Entry> storedNodes = new HashMap<>();
    private final List<@Nullable Entry> addedEntries = new ArrayList<>();
    private final RoaringBitmap fetched = new RoaringBitmap();
    private final RoaringBitmap fetchedWithDependents = new RoaringBitmap();

    /** A node or edge and, for a node, what hangs on it in any version. */
    static final class Entry {
        final StoredElement element;
        private List<StoredElement> dependents = List.of();

        private Entry(StoredElement element) {
            this.element = element;
        }

        int key() {
            return element.key();
        }

        List<StoredElement> dependents() {
            return dependents;
        }

        private void attach(StoredElement dependent) {
            if (dependents.isEmpty()) {
                dependents = new ArrayList<>(4);
            }
            dependents.add(dependent);
        }
    }

    ElementTable(ElementReader store, int storedCount) {
        this.store = store;
        this.storedCount = storedCount;
    }

    /** The new elements in the order of their keys. An element comes after its ends. */
    List<StoredElement> added() {
        return added;
    }

    @Nullable
    Entry get(String id) {
        return byId.get(id);
    }

    /** Makes the stored elements with the ids in {@code mentioned} known, and all that hangs on the {@code changed} ones. */
    void fetch(Supplier<Stream<String>> mentioned, Supplier<Stream<String>> changed) {
        if (storedCount == 0) {
            return;
        }
        List<StoredElement> found =
                store.byIds(mentioned.get().filter(id -> !byId.containsKey(id)).collect(Collectors.toSet()));
        found.stream().filter(StoredElement.OfNode.class::isInstance).forEach(this::register);
        RoaringBitmap nodes = new RoaringBitmap();
        changed.get()
                .map(byId::get)
                .filter(Objects::nonNull)
                .filter(entry -> storedNodes.containsKey(entry.key()))
                .forEach(entry -> nodes.add(entry.key()));
        nodes.andNot(fetchedWithDependents);
        fetchedWithDependents.or(nodes);
        Set<StoredElement> dependents = new LinkedHashSet<>(store.dependents(nodes));
        for (StoredElement dependent : dependents) {
            Arrays.stream(dependent.ends())
                    .filter(nodes::contains)
                    .forEach(end -> node(end).attach(dependent));
        }
        Stream.concat(found.stream(), dependents.stream())
                .filter(StoredElement.OfEdge.class::isInstance)
                .forEach(this::register);
    }

    private void register(StoredElement stored) {
        if (fetched.checkedAdd(stored.key())) {
            Entry entry = new Entry(stored);
            byId.put(StoredElement.idOf(stored).orElseThrow(), entry);
            if (stored instanceof StoredElement.OfNode) {
                storedNodes.put(stored.key(), entry);
            }
        }
    }

    /** Adds the element that the factory makes for the next free key. */
    Entry add(IntFunction<StoredElement> factory) {
        StoredElement element = factory.apply(storedCount + added.size());
        Entry entry = new Entry(element);
        added.add(element);
        addedEntries.add(element instanceof StoredElement.OfNode ? entry : null);
        StoredElement.idOf(element).ifPresent(id -> byId.put(id, entry));
        for (int end : element.ends()) {
            node(end).attach(element);
        }
        return entry;
    }

    private Entry node(int key) {
        return requireNonNull(key < storedCount ? storedNodes.get(key) : addedEntries.get(key - storedCount));
    }
}
