package dev.mergescope.internal.java.review;

import dev.mergescope.Conflict;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.rules.Level;
import java.util.List;
import java.util.Optional;

/** One of the engine's findings, for some of its merges. */
record CandidateFinding(MergeFinding finding, List<Merge> merges) {
    /** For a conflict over an edge, that edge. */
    Optional<Link> link() {
        return finding instanceof Conflict conflict && conflict.insertion() instanceof Conflict.NewEdge inserted
                ? Optional.of(Link.of(inserted.edge()))
                : Optional.empty();
    }

    MergeFinding worded(Level level, String message, List<Location> locations) {
        return Findings.worded(finding, level, message, merges, locations);
    }
}
