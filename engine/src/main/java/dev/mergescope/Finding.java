package dev.mergescope;

import dev.mergescope.rules.Level;
import java.util.List;

/** Something to report, with all the versions or merges that have it. */
public sealed interface Finding permits Violation, MergeFinding {
    Level level();

    /** A sentence for a person. */
    String message();

    /** For git sources, the places concerned, the one to mend first at the front. */
    List<Location> locations();
}
