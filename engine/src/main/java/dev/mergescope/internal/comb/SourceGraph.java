package dev.mergescope.internal.comb;

import static java.util.Objects.requireNonNull;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.store.PruneNotes;
import dev.mergescope.internal.store.StoreState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A store's versions with the parents that the source gave them, and the pruned ones between them. Numbered parents first. */
final class SourceGraph {
    private final Map<String, Integer> indexes = new HashMap<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final int[][] parents;

    SourceGraph(StoreState state) {
        Map<String, List<String>> parentNames = new LinkedHashMap<>();
        state.versions().forEach(version -> {
            indexes.put(version.name(), version.index());
            parentNames.put(version.name(), state.version(version.index()).parents());
        });
        PruneNotes.of(state.catalog().origin())
                .versions()
                .forEach((name, version) -> parentNames.put(name, version.parents()));
        parents = new int[parentNames.size()][];
        parentNames.keySet().forEach(name -> number(name, parentNames));
    }

    /** Without recursion, since a history is deeper than a stack. */
    private void number(String start, Map<String, List<String>> parentNames) {
        Deque<String> path = new ArrayDeque<>(List.of(start));
        while (!numbers.containsKey(start)) {
            List<String> own = parentNames.get(path.getFirst());
            if (own == null || path.size() > parents.length) {
                throw new MergescopeException("the store is damaged: its notes on pruned versions do not fit "
                        + StorableText.quoted(start) + "; import the source into a new store");
            }
            Optional<String> open =
                    own.stream().filter(parent -> !numbers.containsKey(parent)).findFirst();
            if (open.isPresent()) {
                path.push(open.get());
            } else {
                parents[names.size()] = own.stream()
                        .mapToInt(parent -> requireNonNull(numbers.get(parent)))
                        .toArray();
                numbers.put(path.getFirst(), names.size());
                names.add(path.pop());
            }
        }
    }

    /** By number. Callers must not change it. */
    int[][] parents() {
        return parents;
    }

    String name(int number) {
        return names.get(number);
    }

    /** Nothing for a pruned version. */
    OptionalInt indexOf(String name) {
        Integer index = indexes.get(name);
        return index == null ? OptionalInt.empty() : OptionalInt.of(index);
    }

    BitSet where(Predicate<String> name) {
        BitSet found = new BitSet();
        IntStream.range(0, names.size())
                .filter(number -> name.test(names.get(number)))
                .forEach(found::set);
        return found;
    }
}
