package dev.mergescope.internal.asking;

import dev.mergescope.internal.asking.ElementStates.State;
import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.store.StoredElement;
import dev.mergescope.internal.store.StoredModel;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;

/** Recognises an element after a rename or a move, which gives it another id. */
record RenameSearch(StoredModel model, ElementStates states) {
    /** The node of {@code other} that takes the place of this one of {@code version}, if each is most like the other. */
    Optional<Integer> of(int key, int version, int other) {
        if (!states.areIdsNames() || !(states.element(key) instanceof StoredElement.OfNode node)) {
            return Optional.empty();
        }
        RoaringBitmap differing = model.graph().changes().difference(version, other);
        // A node that turns external stays, and only its values differ.
        RoaringBitmap candidates = RoaringBitmap.bitmapOfUnordered(model
                .database()
                .read(
                        new Database.Query(
                                "UNWIND $keys AS key MATCH (e:MvElement {key: key})"
                                        + " MATCH (n:MvElement {key: coalesce(e.owner, key)}) WHERE n.typeName = $type"
                                        + " RETURN DISTINCT n.key",
                                Map.of(
                                        "keys",
                                        RoaringBitmap.andNot(
                                                        differing,
                                                        model.catalog().edgeKeys())
                                                .stream()
                                                .boxed()
                                                .toList(),
                                        "type",
                                        node.type())),
                        row -> row.key(0))
                .stream()
                .mapToInt(found -> found)
                .toArray());
        states.fetch(candidates);
        return mostLike(states.in(version, key).orElseThrow(), onlyIn(other, version, candidates))
                .filter(found -> mostLike(found, onlyIn(version, other, candidates))
                                .orElseThrow()
                                .key()
                        == key)
                .map(State::key);
    }

    private List<State> onlyIn(int version, int other, RoaringBitmap keys) {
        return keys.stream()
                .filter(key -> states.in(other, key).isEmpty())
                .boxed()
                .flatMap(key -> states.in(version, key).stream())
                .filter(state -> !state.attributes().containsKey("external"))
                .toList();
    }

    private Optional<State> mostLike(State wanted, List<State> candidates) {
        return candidates.stream()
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
