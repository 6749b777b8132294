package dev.mergescope.internal.run;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/**
 * Tells which branches to try first.
 *
 * @param meet whether what one branch changes reaches what the other does
 * @param contains whether the first is stacked on the second
 */
public record Suspects(BiPredicate<String, String> meet, BiPredicate<String, String> contains) {
    /** The branches in the order to try them in. The first {@code likely} of them are the suspects. */
    record Ranking(List<String> branches, int likely) {}

    /** A branch comes before those that are stacked on it, so that they are not blamed for its commits. */
    Ranking rank(List<String> branches, Collection<String> partners) {
        List<String> meeting = branches.stream()
                .filter(one -> partners.stream().anyMatch(other -> !one.equals(other) && meet.test(one, other)))
                .toList();
        List<String> likely = branches.stream()
                .filter(one -> meeting.stream().anyMatch(other -> one.equals(other) || contains.test(other, one)))
                .toList();
        Map<String, Long> depth = branches.stream()
                .collect(Collectors.toMap(
                        one -> one,
                        one -> branches.stream()
                                .filter(other -> !one.equals(other) && contains.test(one, other))
                                .count()));
        return new Ranking(
                branches.stream()
                        .sorted(Comparator.comparing((String branch) -> !likely.contains(branch))
                                .thenComparing(branch -> depth.getOrDefault(branch, 0L)))
                        .toList(),
                likely.size());
    }
}
