package dev.mergescope.internal.run;

import dev.mergescope.result.CommandRuns.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Runs the order, and takes one smallest failing set after another out of it until it passes. */
public final class OrderSearch {
    /** The first setback shows that the command is flaky. After the next, more repeats would not help either. */
    private static final int MOST_SETBACKS = 2;

    private final Trials trials;
    private final Suspects suspects;
    private final List<Set<String>> failing = new ArrayList<>();
    private int setbacks;

    public OrderSearch(Trials trials, Suspects suspects) {
        this.trials = trials;
        this.suspects = suspects;
    }

    /** The smallest sets that were found to fail. */
    public List<Set<String>> failingSets() {
        return List.copyOf(failing);
    }

    /** {@code orderAvoiding} gives the landing order that holds none of these sets in full. */
    public Outcome run(Function<List<Set<String>>, List<String>> orderAvoiding) {
        boolean knownFlaky = trials.flaky();
        while (setbacks < MOST_SETBACKS) {
            if (trials.flaky() && !knownFlaky) {
                knownFlaky = true;
                failing.removeIf(set -> !trials.keepsFailing(set));
            }
            List<String> order = orderAvoiding.apply(failingSets());
            if (order.isEmpty() || !trials.fails(order)) {
                return order.isEmpty() ? Outcome.NOT_RUN : Outcome.PASSED;
            }
            Bisection bisection = new Bisection(trials, suspects, order);
            if (!bisection.failureStands()) {
                continue;
            }
            // Each time anew: after a disk has filled up or a server has gone, every branch would be blamed in turn.
            if (trials.keepsFailing(List.of())) {
                failing.clear();
                return Outcome.TRUNK_FAILS;
            }
            if (trials.flaky() && !knownFlaky) {
                continue;
            }
            Optional<Set<String>> found = bisection.smallestSet();
            found.ifPresent(set -> {
                failing.removeIf(larger -> larger.containsAll(set));
                failing.add(set);
            });
            setbacks += found.isPresent() ? 0 : 1;
        }
        failing.clear();
        return Outcome.TOO_FLAKY;
    }
}
