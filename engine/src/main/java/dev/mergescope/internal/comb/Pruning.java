package dev.mergescope.internal.comb;

import dev.mergescope.MergescopeException;
import dev.mergescope.Version;
import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.graph.Bits;
import dev.mergescope.internal.store.StoreState;
import dev.mergescope.internal.store.StoredModel;
import dev.mergescope.internal.store.VersionGraph;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a prune would do. Nothing is written until {@link DeltaWriter} gets the delta.
 *
 * @param elements how many would be deleted, with any that an earlier prune left when it was stopped
 * @param mergeBases how many versions stay only because they are merge bases
 */
public record Pruning(Delta delta, List<Version> dropped, long elements, int mergeBases) {
    /**
     * Reads the store, and works out what can go.
     *
     * @param keep names, refs, tags and globs; none means all that the source has
     * @param since with it, the kept versions need no ancestors from before that moment
     */
    public static Pruning plan(Database database, List<String> keep, Optional<Instant> since) {
        StoreState state = StoreState.read(database);
        StoredModel model = StoredModel.of(database, state);
        VersionGraph graph = model.graph();
        BitSet named = keep.isEmpty() ? ends(graph) : model.names().select(keep);
        BitSet wanted = since.map(start -> Bits.or(named, newerThan(start, graph)))
                .orElseGet(() -> withAncestors(named, graph));
        Delta delta = Rewrite.keeping(
                wanted.stream().mapToObj(graph::name).collect(Collectors.toSet()), state.catalog(), state, List.of());
        Delta.Remainder remainder = delta.remainder().orElseThrow();
        Set<String> kept = new HashSet<>();
        remainder.renumbered().values().forEach(version -> kept.add(version.name()));
        delta.versions().forEach(version -> kept.add(version.name()));
        return new Pruning(
                delta,
                graph.versions().stream()
                        .filter(version -> !kept.contains(version.name()))
                        .toList(),
                model.elements().count() - remainder.usedKeys().getCardinality(),
                kept.size() - wanted.cardinality());
    }

    /** The source's versions that carry a ref or a tag, or have no successor. */
    private static BitSet ends(VersionGraph graph) {
        BitSet ends = graph.current();
        List<Version> current = ends.stream().mapToObj(graph.versions()::get).toList();
        Set<String> parents =
                current.stream().flatMap(version -> version.parents().stream()).collect(Collectors.toSet());
        current.stream()
                .filter(version -> version.refs().isEmpty() && version.tags().isEmpty())
                .filter(version -> parents.contains(version.name()))
                .forEach(version -> ends.clear(graph.numberOf(version.name()).orElseThrow()));
        return ends;
    }

    private static BitSet withAncestors(BitSet versions, VersionGraph graph) {
        BitSet all = Bits.copy(versions);
        for (int number = all.length() - 1; number >= 0; number = all.previousSetBit(number - 1)) {
            graph.versions()
                    .get(number)
                    .parents()
                    .forEach(parent -> all.set(graph.numberOf(parent).orElseThrow()));
        }
        return all;
    }

    /** A version without a date may be of any age, and so counts as newer. */
    private static BitSet newerThan(Instant start, VersionGraph graph) {
        List<Optional<Instant>> dates =
                graph.versions().stream().map(Pruning::dateOf).toList();
        if (dates.stream().allMatch(Optional::isEmpty)) {
            throw new MergescopeException("no stored version has a date; leave --since out, and name what to --keep");
        }
        BitSet newer = new BitSet();
        for (int number = 0; number < dates.size(); number++) {
            newer.set(number, dates.get(number).filter(start::isAfter).isEmpty());
        }
        return newer;
    }

    private static Optional<Instant> dateOf(Version version) {
        try {
            return Optional.ofNullable(version.details().get("date"))
                    .map(date -> OffsetDateTime.parse(date).toInstant());
        } catch (DateTimeParseException freeText) {
            return Optional.empty();
        }
    }

    public boolean changesNothing() {
        return dropped.isEmpty() && elements == 0;
    }
}
