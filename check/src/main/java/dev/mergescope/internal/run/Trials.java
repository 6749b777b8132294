package dev.mergescope.internal.run;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;

/** What the runs so far say about sets of branches. A pass is believed at once, and a failure when it repeats. */
public final class Trials {
    private static final int FAILURES_IN_A_ROW = 2;
    private static final int FAILURES_IN_A_ROW_IF_FLAKY = 4;

    private final Predicate<Set<String>> canLand;
    private final Predicate<Set<String>> passes;
    private final Set<Set<String>> passed = new HashSet<>();
    private final Set<Set<String>> failed = new HashSet<>();
    private Set<String> latest = Set.of();
    private int failuresOfLatest;
    private boolean flaky;
    private boolean skipped;

    /**
     * @param canLand whether git lands the set and no rule objects; any other set would fail for the wrong reason
     * @param passes runs the command on the trunk with the set landed
     */
    public Trials(Predicate<Set<String>> canLand, Predicate<Set<String>> passes) {
        this.canLand = canLand;
        this.passes = passes;
    }

    /** Whether the command has both passed and failed on one set. */
    public boolean flaky() {
        return flaky;
    }

    /** Whether some set was asked about that cannot land. It counted as not failing, which proves nothing. */
    boolean skipped() {
        return skipped;
    }

    /** Takes one run at most, unless the command is known to be flaky. */
    boolean fails(Collection<String> branches) {
        Set<String> set = Set.copyOf(branches);
        if (passed.contains(set) || failed.contains(set)) {
            return failed.contains(set);
        }
        if (!canLand.test(set)) {
            skipped = true;
            return false;
        }
        return flaky ? keepsFailing(set) : failsNow(set);
    }

    /** Whether the very latest runs are all failures of this set. An outage long ago would not do. */
    boolean keepsFailing(Collection<String> branches) {
        Set<String> set = Set.copyOf(branches);
        int wanted = flaky ? FAILURES_IN_A_ROW_IF_FLAKY : FAILURES_IN_A_ROW;
        while (!set.equals(latest) || failuresOfLatest < wanted) {
            if (!failsNow(set)) {
                return false;
            }
        }
        return true;
    }

    private boolean failsNow(Set<String> set) {
        boolean fails = !passes.test(set);
        failuresOfLatest = !fails ? 0 : set.equals(latest) ? failuresOfLatest + 1 : 1;
        latest = set;
        if (!flaky && (fails ? passed : failed).contains(set)) {
            flaky = true;
            failed.clear();
        }
        (fails ? passed : failed).remove(set);
        (fails ? failed : passed).add(set);
        return fails;
    }
}
