package dev.mergescope.internal.store;

import dev.mergescope.Version;
import dev.mergescope.internal.graph.Ancestry;
import dev.mergescope.internal.graph.Bits;
import dev.mergescope.internal.graph.ChangeTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * The versions of a store, numbered by generation and then by name. Results are given in this order, so they do not
 * depend on the order in which versions were imported. Immutable.
 */
public final class VersionGraph {
    private final List<Version> versions = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final BitSet current = new BitSet();
    private final ChangeTree changes = new ChangeTree();
    private final int[][] parents;

    VersionGraph(StoreState state) {
        List<StoredVersion> ordered = new ArrayList<>(state.versions());
        int[] generation = new int[ordered.size()];
        for (StoredVersion version : ordered) {
            for (int parent : version.parents()) {
                generation[version.index()] = Math.max(generation[version.index()], generation[parent] + 1);
            }
        }
        ordered.sort(Comparator.<StoredVersion>comparingInt(version -> generation[version.index()])
                .thenComparing(StoredVersion::name));
        int[] numberOfIndex = new int[ordered.size()];
        parents = new int[ordered.size()][];
        for (StoredVersion version : ordered) {
            int number = versions.size();
            numberOfIndex[version.index()] = number;
            numbers.put(version.name(), number);
            versions.add(state.version(version.index()));
            current.set(number, !state.catalog().retired().contains(version.index()));
            parents[number] = version.parents().stream()
                    .mapToInt(parent -> numberOfIndex[parent])
                    .toArray();
            changes.add(parents[number].length == 0 ? ChangeTree.EMPTY : parents[number][0], version.toggled());
        }
    }

    /** All stored versions by number, retired ones too. */
    public List<Version> versions() {
        return Collections.unmodifiableList(versions);
    }

    public String name(int number) {
        return versions.get(number).name();
    }

    public OptionalInt numberOf(String name) {
        Integer number = numbers.get(name);
        return number == null ? OptionalInt.empty() : OptionalInt.of(number);
    }

    /** Callers must not change them. */
    public int[] parents(int number) {
        return parents[number];
    }

    public ChangeTree changes() {
        return changes;
    }

    /** A new one each time, since an ancestry is not thread-safe. */
    public Ancestry ancestry() {
        return new Ancestry(parents);
    }

    /** The versions that are not retired. */
    public BitSet current() {
        return Bits.copy(current);
    }

    /** The versions that carry a ref or, if none does, those with no successor. */
    public BitSet tips() {
        BitSet tips = new BitSet();
        current.stream()
                .filter(number -> !versions.get(number).refs().isEmpty())
                .forEach(tips::set);
        if (tips.isEmpty()) {
            tips.or(current);
            current.stream().forEach(number -> Arrays.stream(parents[number]).forEach(tips::clear));
        }
        return tips;
    }

    /** The paper's pre^C_1: of a pair's bases, the one whose name sorts first. */
    public int[] firstByName(int[] bases) {
        return bases.length < 2
                ? bases
                : Arrays.stream(bases).boxed().min(Comparator.comparing(this::name)).stream()
                        .mapToInt(base -> base)
                        .toArray();
    }
}
