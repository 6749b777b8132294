package dev.mergescope.internal.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Narrows one failing set down to a smallest one. It finds the shortest prefix that fails, keeps that prefix's last
 * branch, and does the same among those before it until the kept branches fail by themselves.
 *
 * <p>Ten probes find any pair among 30 branches. The order, the trunk, one branch alone, the pair twice and the new
 * order make that 16 runs. Probes that are not needed for the worst case go to the suspects and to double-checks.
 */
final class Bisection {
    private static final int PROBES = 10;

    private final Trials trials;
    private final Suspects suspects;
    private final List<String> all;
    private int probesLeft = PROBES;

    Bisection(Trials trials, Suspects suspects, List<String> failing) {
        this.trials = trials;
        this.suspects = suspects;
        this.all = failing;
    }

    /** Repeats the failure before any search, if a probe can be spared. A flaky run is then known at once. */
    boolean failureStands() {
        if (probesFor(all.size(), Bisection::placesOfPartner) >= probesLeft) {
            return true;
        }
        probesLeft--;
        return trials.keepsFailing(all);
    }

    /** Nothing if a failure did not repeat. The trunk must pass. */
    Optional<Set<String>> smallestSet() {
        List<String> kept = new ArrayList<>();
        List<String> rest = all;
        do {
            // After a flaky failure every probe passes, and the search would go on to keep each branch.
            if (kept.size() > 1 && !trials.keepsFailing(joined(kept, rest))) {
                return Optional.empty();
            }
            Suspects.Ranking ranking = suspects.rank(rest, kept.isEmpty() ? rest : kept);
            int last = endOfShortestFailingPrefix(kept, ranking);
            kept.add(ranking.branches().get(last));
            rest = ranking.branches().subList(0, last);
        } while (!rest.isEmpty() && !trials.fails(kept));
        return trials.keepsFailing(kept) ? withoutNeedless(kept) : Optional.empty();
    }

    /** Bisecting assumes that more branches never mend a failure. This checks it. */
    private Optional<Set<String>> withoutNeedless(List<String> kept) {
        if (kept.size() > 2 || (kept.size() == 2 && (probesLeft > 0 || trials.skipped()))) {
            for (String branch : kept) {
                List<String> others =
                        kept.stream().filter(other -> !other.equals(branch)).toList();
                if (trials.fails(others)) {
                    return trials.keepsFailing(others) ? withoutNeedless(others) : Optional.empty();
                }
            }
        }
        return Optional.of(Set.copyOf(kept));
    }

    private int endOfShortestFailingPrefix(List<String> kept, Suspects.Ranking ranking) {
        List<String> branches = ranking.branches();
        IntUnaryOperator weight = kept.isEmpty() ? Bisection::placesOfPartner : index -> 1;
        probesLeft = Math.max(probesLeft, probesFor(branches.size(), weight));
        int low = 0;
        int high = branches.size() - 1;
        while (low < high) {
            probesLeft--;
            int lastSuspect = ranking.likely() - 1;
            int end = affordable(
                    low <= lastSuspect && lastSuspect < high ? lastSuspect : (low + high) / 2, low, high, weight);
            if (trials.fails(joined(kept, branches.subList(0, end + 1)))) {
                high = end;
            } else {
                low = end + 1;
            }
        }
        return high;
    }

    /** The nearest split after which the probes left suffice on either side. Rising powers of two always have one. */
    private int affordable(int wanted, int low, int high, IntUnaryOperator weight) {
        long most = 1L << probesLeft;
        return IntStream.range(low, high)
                .filter(end -> sum(low, end, weight) <= most && sum(end + 1, high, weight) <= most)
                .boxed()
                .min(Comparator.comparing(end -> Math.abs(end - wanted)))
                .orElseThrow();
    }

    /** The branch at this index has as many possible partners. Whole probes tell apart a power of two. */
    private static int placesOfPartner(int index) {
        return index < 2 ? 1 : Integer.highestOneBit(index - 1) * 2;
    }

    private static int probesFor(int branches, IntUnaryOperator weight) {
        return Long.SIZE - Long.numberOfLeadingZeros(sum(0, branches - 1, weight) - 1);
    }

    private static long sum(int first, int last, IntUnaryOperator weight) {
        return IntStream.rangeClosed(first, last).map(weight).asLongStream().sum();
    }

    private static List<String> joined(List<String> some, List<String> others) {
        return Stream.concat(some.stream(), others.stream()).toList();
    }
}
