package dev.mergescope.internal.asking;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.schema.Schema;
import dev.mergescope.internal.store.StoredElement;
import dev.mergescope.internal.store.StoredModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;

/** What elements are like in each version. It fetches each element once, with all that hangs on it in any version. */
final class ElementStates {
    private final StoredModel model;
    private final Map<Integer, StoredElement> elements = new HashMap<>();
    private final Map<Integer, List<StoredElement>> dependents = new HashMap<>();

    /**
     * An element in one version.
     *
     * @param code the hash of its source text, or empty if the store has none
     * @param place tells copies apart
     * @param links its outgoing edges, each as its type and the last name in its target's id
     * @param targets the same with whole ids
     * @param sources the keys of the nodes that have edges to it
     */
    record State(
            int key,
            Map<String, Object> attributes,
            String code,
            String place,
            Set<String> links,
            Set<String> targets,
            Set<Integer> sources) {
        /** Equal for two states between which nothing was edited. What a name in the code leads to can change by itself. */
        List<Object> content() {
            return List.of(attributes, code.isEmpty() ? targets : code);
        }
    }

    ElementStates(StoredModel model) {
        this.model = model;
    }

    StoredElement element(int key) {
        return requireNonNull(elements.get(key));
    }

    String id(int key) {
        return StoredElement.idOf(element(key)).orElseThrow();
    }

    /** Gives the keys back. */
    RoaringBitmap fetch(Stream<Integer> some) {
        RoaringBitmap keys =
                RoaringBitmap.bitmapOfUnordered(some.mapToInt(key -> key).toArray());
        RoaringBitmap missing = RoaringBitmap.bitmapOf(
                keys.stream().filter(key -> !dependents.containsKey(key)).toArray());
        missing.forEach((int key) -> dependents.put(key, new ArrayList<>()));
        RoaringBitmap named = missing.clone();
        for (StoredElement dependent : new HashSet<>(model.elements()
                .dependents(RoaringBitmap.andNot(missing, model.catalog().edgeKeys())))) {
            Arrays.stream(dependent.ends())
                    .filter(missing::contains)
                    .forEach(end -> requireNonNull(dependents.get(end)).add(dependent));
            if (dependent instanceof StoredElement.OfEdge edge) {
                named.add(edge.target());
            }
        }
        elements.putAll(model.elements()
                .byKeys(RoaringBitmap.bitmapOf(
                        named.stream().filter(key -> !elements.containsKey(key)).toArray())));
        return keys;
    }

    /** Nothing if the version lacks it. What the project no longer declares stays in the model while something names it. */
    Optional<State> in(int version, int key) {
        if (!model.lives().isPresent(key, version)) {
            return Optional.empty();
        }
        Map<String, Object> attributes = new HashMap<>();
        Set<String> links = new HashSet<>();
        Set<String> targets = new HashSet<>();
        Set<Integer> sources = new HashSet<>();
        for (StoredElement dependent : requireNonNull(dependents.get(key))) {
            if (!model.lives().isPresent(dependent.key(), version)) {
                continue;
            }
            if (dependent instanceof StoredElement.OfValue value) {
                attributes.put(value.attribute(), value.value());
            } else if (dependent instanceof StoredElement.OfEdge edge && edge.source() == key) {
                String target = areIdsNames() ? ElementNames.plain(id(edge.target()), true) : id(edge.target());
                targets.add(edge.type() + " " + target);
                links.add(edge.type() + " " + target.replaceFirst("\\(.*", "").replaceFirst(".*\\.", ""));
            } else if (dependent instanceof StoredElement.OfEdge edge) {
                sources.add(edge.source());
            }
        }
        String[] fingerprint = (Objects.toString(attributes.remove(Schema.FINGERPRINT), "") + " ").split(" ", 2);
        boolean isLeftOver = areIdsNames() && attributes.containsKey("external") && wasDeclared(key);
        return isLeftOver
                ? Optional.empty()
                : Optional.of(new State(key, attributes, fingerprint[0], fingerprint[1], links, targets, sources));
    }

    private boolean wasDeclared(int key) {
        return requireNonNull(dependents.get(key)).stream()
                .anyMatch(dependent -> dependent instanceof StoredElement.OfValue value
                        && value.attribute().equals("visibility"));
    }

    /** Elsewhere, an id is the element's identity by definition. */
    boolean areIdsNames() {
        return !model.catalog().origin().options().isEmpty();
    }
}
