package dev.mergescope.internal.kind;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Works out which faults of a merge are new, for the matches of rules and the faults of validators alike. Each old fault
 * excuses one of the merge's.
 *
 * @param faultsIn gives those of one commit
 * @param identity is equal for one fault in two commits. It had best leave out paths and lines
 * @param became tells whether the second fault is the first, which has gone, under another identity
 */
public record NewFaults<F>(
        Function<String, ? extends Collection<F>> faultsIn, Function<F, Object> identity, BiPredicate<F, F> became) {

    /**
     * A fault as the first of the pair's results has it.
     *
     * @param own whether the branch of a landing has it by itself too
     */
    public record NewFault<F>(F fault, boolean own) {}

    public NewFaults(Function<String, ? extends Collection<F>> faultsIn, Function<F, Object> identity) {
        this(faultsIn, identity, (gone, added) -> false);
    }

    public List<NewFault<F>> in(Pair pair) {
        List<F> merged = List.copyOf(faultsIn.apply(pair.results().get(0)));
        List<F> added = new ArrayList<>(merged);
        if (!added.isEmpty() && pair.results().size() > 1) {
            added.removeAll(lackedBy(pair.results().get(1), merged));
        }
        if (!added.isEmpty()) {
            added.retainAll(lackedBy(pair.left(), merged));
        }
        List<F> notOnRight = added.isEmpty() ? List.of() : lackedBy(pair.right(), merged);
        return added.stream()
                .map(fault -> new NewFault<>(fault, !notOnRight.contains(fault)))
                .filter(fault -> pair.isLanding() || !fault.own())
                .toList();
    }

    private List<F> lackedBy(String commit, List<F> merged) {
        Map<Object, List<F>> old = faultsIn.apply(commit).stream()
                .collect(Collectors.groupingBy(identity, LinkedHashMap::new, Collectors.toCollection(ArrayList::new)));
        List<F> added = new ArrayList<>();
        for (F fault : merged) {
            List<F> same = old.getOrDefault(identity.apply(fault), List.of());
            if (same.isEmpty()) {
                added.add(fault);
            } else {
                same.remove(same.size() - 1);
            }
        }
        for (F gone : old.values().stream().flatMap(List::stream).toList()) {
            added.stream().filter(fault -> became.test(gone, fault)).findFirst().ifPresent(added::remove);
        }
        return added;
    }
}
