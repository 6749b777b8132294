package dev.mergescope.internal.kind;

import dev.mergescope.Conflict;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.rules.Level;
import java.util.List;
import java.util.Optional;

/** Reads and rewrites the three sorts of finding alike. */
public final class Findings {
    private Findings() {}

    /** Nothing for a conflict. */
    public static Optional<String> ruleOf(Finding finding) {
        if (finding instanceof Violation violation) {
            return Optional.of(violation.rule());
        }
        return finding instanceof MergeViolation violation ? Optional.of(violation.rule()) : Optional.empty();
    }

    /** The ids of the nodes and edges that a finding is about. */
    public static List<String> elementsOf(Finding finding) {
        if (finding instanceof Conflict conflict) {
            return conflict.insertion() instanceof Conflict.NewEdge inserted
                    ? List.of(conflict.node(), inserted.edge().id())
                    : List.of(conflict.node());
        }
        return finding instanceof Violation violation ? violation.elements() : ((MergeViolation) finding).elements();
    }

    public static Finding worded(Finding finding, Level level, String message, List<Location> locations) {
        if (finding instanceof Violation old) {
            return new Violation(old.rule(), level, message, old.elements(), old.match(), old.versions(), locations);
        }
        MergeFinding old = (MergeFinding) finding;
        return worded(old, level, message, old.merges(), locations);
    }

    public static MergeFinding inMerges(MergeFinding finding, List<Merge> merges) {
        return worded(finding, finding.level(), finding.message(), merges, finding.locations());
    }

    public static MergeFinding worded(
            MergeFinding finding, Level level, String message, List<Merge> merges, List<Location> locations) {
        if (finding instanceof Conflict old) {
            return new Conflict(level, message, old.node(), old.insertion(), merges, locations);
        }
        MergeViolation old = (MergeViolation) finding;
        return new MergeViolation(
                old.rule(), level, message, old.elements(), old.match(), old.attribute(), merges, locations, old.own());
    }
}
