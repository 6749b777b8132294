package dev.mergescope.internal.report;

import dev.mergescope.Finding;
import dev.mergescope.Violation;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Tells the findings of one cause as one, with the number of those that it stands for. */
final class CauseCounts {
    private final Report report;
    private final IdentityHashMap<Finding, Integer> others = new IdentityHashMap<>();

    CauseCounts(Report report) {
        this.report = report;
    }

    /** The first finding of each cause and level. */
    <F extends Finding> List<F> firstOfEach(List<F> findings) {
        Map<Map.Entry<String, Level>, F> first = new HashMap<>();
        List<F> kept = new ArrayList<>();
        for (F finding : findings) {
            report.context()
                    .causes()
                    .apply(finding)
                    .map(cause -> first.putIfAbsent(Map.entry(cause, finding.level()), finding))
                    .ifPresentOrElse(earlier -> others.merge(earlier, 1, Integer::sum), () -> kept.add(finding));
        }
        return kept;
    }

    /** How many of the findings that were left out one stands for. */
    int countBehind(Finding finding) {
        return others.getOrDefault(finding, 0);
    }

    /** What follows its sentence. */
    String remarkOn(Finding finding) {
        int count = countBehind(finding);
        return count == 0
                ? ""
                : " (and " + count + (finding instanceof Violation ? " more in that file)" : " more with that cause)");
    }
}
