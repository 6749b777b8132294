package dev.mergescope.internal.asking;

import dev.mergescope.LogEntry;
import dev.mergescope.MergescopeException;
import dev.mergescope.internal.asking.ElementStates.State;
import dev.mergescope.internal.graph.Ancestry;
import dev.mergescope.internal.store.StoredElement;
import dev.mergescope.internal.store.StoredModel;
import dev.mergescope.internal.store.VersionGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.roaringbitmap.RoaringBitmap;

/** The history of one element, through all the ids that it has had. An instance is used once. */
public final class ElementLog {
    private static final int MOST_CANDIDATES = 10;

    private final StoredModel model;
    private final VersionGraph graph;
    private final ElementStates states;
    private final RenameSearch renames;
    private final Ancestry ancestry;

    /** By key, the versions that have the node. Where a version has several, the first stands for the element. */
    private final Map<Integer, BitSet> lineage = new LinkedHashMap<>();

    public ElementLog(StoredModel model) {
        this.model = model;
        this.graph = model.graph();
        this.states = new ElementStates(model);
        this.renames = new RenameSearch(model, states);
        this.ancestry = graph.ancestry();
    }

    public List<LogEntry> of(String name) {
        List<StoredElement> found = new ElementNames(model).find(name);
        follow(original(states.fetch(found.stream().map(StoredElement::key))));
        Set<String> spellings = lineage.keySet().stream()
                .map(key -> ElementNames.plain(states.id(key), true))
                .collect(Collectors.toSet());
        if (found.stream().anyMatch(other -> !spellings.contains(ElementNames.plain(states.id(other.key()), true)))) {
            List<String> ids = found.stream()
                    .map(element -> states.id(element.key()))
                    .sorted()
                    .toList();
            throw new MergescopeException("\"" + name + "\" stands for several elements; give one of "
                    + String.join(", ", ids.subList(0, Math.min(ids.size(), MOST_CANDIDATES)))
                    + (ids.size() > MOST_CANDIDATES ? ", …" : ""));
        }
        List<Optional<State>> byVersion = IntStream.range(0, graph.versions().size())
                .mapToObj(this::stateIn)
                .toList();
        return graph.current().stream()
                .boxed()
                .flatMap(version -> entryOf(version, byVersion).stream())
                .toList();
    }

    /** Of the copies that last longest, the one in the oldest place. */
    private int original(RoaringBitmap keys) {
        Map<String, Integer> firstInPlace = new HashMap<>();
        Map<Integer, Integer> last = new HashMap<>();
        for (int version = 0; version < graph.versions().size(); version++) {
            for (int key : keys) {
                Optional<State> state = states.in(version, key);
                if (state.isPresent()) {
                    firstInPlace.putIfAbsent(state.get().place(), version);
                    last.put(key, version);
                }
            }
        }
        return last.entrySet().stream()
                .min(Map.Entry.<Integer, Integer>comparingByValue()
                        .reversed()
                        .thenComparing(end -> firstInPlace.getOrDefault(
                                states.in(end.getValue(), end.getKey())
                                        .orElseThrow()
                                        .place(),
                                0))
                        .thenComparing(end -> states.id(end.getKey())))
                .map(Map.Entry::getKey)
                .orElse(keys.first());
    }

    private BitSet versionsWith(int key) {
        BitSet versions = new BitSet();
        IntStream.range(0, graph.versions().size())
                .filter(version -> states.in(version, key).isPresent())
                .forEach(versions::set);
        return versions;
    }

    /**
     * Looks for another id only where this one starts or ends for good, and not where a merge carries that. It goes
     * backwards, so that of two copies it takes the one that lasts.
     */
    private void follow(int key) {
        BitSet has = versionsWith(key);
        lineage.put(key, has);
        for (int version = graph.versions().size() - 1; version >= 0; version--) {
            int[] parents = graph.parents(version);
            boolean isHere = has.get(version);
            if (Arrays.stream(parents).anyMatch(parent -> has.get(parent) == isHere)) {
                continue;
            }
            for (int parent : parents) {
                int without = isHere ? parent : version;
                if (lineage.values().stream().noneMatch(known -> known.get(without))) {
                    renames.of(key, isHere ? version : parent, without).ifPresent(this::follow);
                }
            }
        }
    }

    private Optional<State> stateIn(int version) {
        return lineage.entrySet().stream()
                .filter(node -> node.getValue().get(version))
                .findFirst()
                .flatMap(node -> states.in(version, node.getKey()));
    }

    private Optional<LogEntry> entryOf(int version, List<Optional<State>> byVersion) {
        int[] parents = graph.parents(version);
        IntFunction<Optional<List<Object>>> content =
                some -> byVersion.get(some).map(State::content);
        Optional<State> before = Arrays.stream(parents)
                .boxed()
                .flatMap(parent -> byVersion.get(parent).stream())
                .findFirst();
        Optional<State> now = byVersion.get(version);
        if (Arrays.stream(parents).anyMatch(parent -> content.apply(parent).equals(content.apply(version)))
                || (before.isPresent() && now.isPresent() && joinsEdits(parents, content))) {
            return Optional.empty();
        }
        LogEntry.Kind change =
                now.isEmpty() ? LogEntry.Kind.REMOVED : before.isEmpty() ? LogEntry.Kind.ADDED : LogEntry.Kind.CHANGED;
        return now.or(() -> before).map(state -> new LogEntry(graph.name(version), change, states.id(state.key())));
    }

    /** Whether both sides of a merge have edited the element, each in its own way. Then the merge is like neither. */
    private boolean joinsEdits(int[] parents, IntFunction<Optional<List<Object>>> content) {
        return parents.length > 1
                && !content.apply(parents[0]).equals(content.apply(parents[1]))
                && Arrays.stream(ancestry.latestCommonPredecessors(parents[0], parents[1]))
                        .anyMatch(base -> Arrays.stream(parents)
                                .noneMatch(parent -> content.apply(parent).equals(content.apply(base))));
    }
}
