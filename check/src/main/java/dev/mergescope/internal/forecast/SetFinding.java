package dev.mergescope.internal.forecast;

import dev.mergescope.MergeFinding;
import java.util.List;

/**
 * A finding, and a smallest set of branches whose landing gives it.
 *
 * @param branches their commits, in the order of landing
 */
record SetFinding(MergeFinding finding, List<String> branches) {
    List<Object> identity() {
        return LandingVerdict.identityOf(finding);
    }

    String last() {
        return branches.get(branches.size() - 1);
    }
}
