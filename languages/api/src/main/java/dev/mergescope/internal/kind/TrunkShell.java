package dev.mergescope.internal.kind;

import java.util.Optional;

/** Runs a command in a fresh checkout of the trunk. A kind gets one only if the user lets commands run. */
public interface TrunkShell {

    /** Nothing if it passes. Otherwise a clause such as "exits with 1". */
    Optional<String> run(String command);
}
