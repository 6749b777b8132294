package dev.mergescope.internal.asking;

import dev.mergescope.internal.asking.ElementStates.State;
import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.store.StoredElement;
import dev.mergescope.internal.store.StoredModel;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;

/** Recognises an element after a copy, a rename or a move, each of which gives it another id. */
final class RenameSearch {
    /** Any two {@link #signs} of nodes with different spellings include the name, the code or a source. */
    private static final String CANDIDATES = """
            UNWIND $keys AS key MATCH (e:MvElement {key: key})
            WHERE e.typeName = $type OR e.attribute = 'external'
            MATCH (n:MvElement {key: coalesce(e.owner, key)})
            WHERE n.typeName = $type AND EXISTS {
              (n)--(d) WHERE d.source IN $sources OR d.value = $name OR d.value STARTS WITH $code
            }
            RETURN DISTINCT n.key""";

    private final StoredModel model;
    private final ElementStates states;
    private final Map<String, RoaringBitmap> copies = new HashMap<>();

    RenameSearch(StoredModel model, ElementStates states) {
        this.model = model;
        this.states = states;
    }

    /** The node of {@code other} that takes the place of this one of {@code version}: a copy, or else one most like it. */
    Optional<Integer> of(int key, int version, int other) {
        if (!states.areIdsNames() || !(states.element(key) instanceof StoredElement.OfNode node)) {
            return Optional.empty();
        }
        State wanted = states.in(version, key).orElseThrow();
        RoaringBitmap namesakes = copies.computeIfAbsent(
                spelling(wanted),
                spelling -> states.fetch(
                        new ElementNames(model).copiesOf(node.id()).stream().map(StoredElement::key)));
        return mostLike(wanted, declaredIn(other, namesakes))
                .or(() -> newcomerLike(wanted, node.type(), other, version)
                        .filter(found -> newcomerLike(found, node.type(), version, other)
                                .filter(back -> back.key() == key)
                                .isPresent()))
                .map(State::key);
    }

    /** Among the nodes that {@code version} has and {@code other} lacks. One that turns external stays as a node. */
    private Optional<State> newcomerLike(State wanted, String type, int version, int other) {
        RoaringBitmap differing = RoaringBitmap.andNot(
                model.graph().changes().difference(version, other),
                model.catalog().edgeKeys());
        Map<String, Object> parameters = Map.of(
                "keys", differing.stream().boxed().toList(),
                "type", type,
                "sources", List.copyOf(wanted.sources()),
                "name", wanted.attributes().getOrDefault("name", ""),
                "code", wanted.code() + " ");
        RoaringBitmap keys = states.fetch(
                model.database().read(new Database.Query(CANDIDATES, parameters), row -> row.key(0)).stream());
        return mostLike(
                wanted,
                declaredIn(version, keys)
                        .filter(state -> states.in(other, state.key()).isEmpty()));
    }

    private Stream<State> declaredIn(int version, RoaringBitmap keys) {
        return keys.stream()
                .boxed()
                .flatMap(key -> states.in(version, key).stream())
                .filter(state -> !state.attributes().containsKey("external"));
    }

    private Optional<State> mostLike(State wanted, Stream<State> candidates) {
        return candidates
                .filter(candidate -> signs(wanted, candidate) >= 2)
                .max(Comparator.<State, Boolean>comparing(
                                candidate -> spelling(candidate).equals(spelling(wanted)))
                        .thenComparing(candidate -> spelling(candidate).equals(spelling(wanted))
                                && candidate.place().equals(wanted.place()))
                        .thenComparingLong(candidate -> signs(wanted, candidate))
                        .thenComparingDouble(candidate -> overlap(
                                        wanted.attributes().entrySet(),
                                        candidate.attributes().entrySet())
                                + overlap(wanted.links(), candidate.links()))
                        .thenComparing(candidate -> states.id(candidate.key()), Comparator.reverseOrder()));
    }

    private String spelling(State state) {
        return ElementNames.plain(states.id(state.key()), true);
    }

    /** Any one of them is common among elements that have nothing to do with each other. */
    private long signs(State one, State other) {
        Set<String> shared = new HashSet<>(one.links());
        shared.retainAll(other.links());
        return Stream.of(
                        spelling(one).equals(spelling(other)),
                        one.attributes().containsKey("name")
                                && Objects.equals(
                                        one.attributes().get("name"),
                                        other.attributes().get("name")),
                        !one.code().isEmpty() && one.code().equals(other.code()),
                        shared.size() >= 2 && overlap(one.links(), other.links()) >= 0.5,
                        !Collections.disjoint(one.sources(), other.sources()))
                .filter(holds -> holds)
                .count();
    }

    private static double overlap(Set<?> one, Set<?> other) {
        long shared = one.stream().filter(other::contains).count();
        return shared / Math.max(1.0, (double) one.size() + other.size() - shared);
    }
}
