package dev.mergescope;

import java.util.Locale;

/**
 * A version that does something to an element.
 *
 * @param id the element's id in that version or, if it is removed there, before
 */
public record LogEntry(String version, Kind change, String id) {
    /** A rename or a move is a change. */
    public enum Kind {
        ADDED,
        CHANGED,
        REMOVED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
