package dev.mergescope.internal.keys.model;

import java.util.ArrayList;
import java.util.List;

/**
 * What one file defines and refers to. Only its reader adds to it.
 *
 * @param omissions what the reader had to leave out, each as the message of a gap
 */
public record FileNames(List<Name> names, List<String> omissions) {
    /** What a file does with a name. */
    public enum Role {
        /** Defines it, and no other place in its unit may. */
        UNIQUE,
        /** The same, but some tools put up with a repeat, so one that a version has is only noted. */
        UNIQUE_FOR_MOST,
        /** Defines it, and others may too. */
        PROVIDED,
        /** Refers to it. A library or a generator may have it, so only its loss in a merge is a fault. */
        NEEDED,
        /** The same for a file, whose path is the key. */
        NEEDED_FILE,
        /** Refers to it, and something that is not read may define it. Never a fault. */
        TRUSTED,
        /** Refers to it, and the repository must have it. */
        REQUIRED
    }

    /**
     * A name at one place.
     *
     * @param key equal for a definition and all that refers to it, in any file of the format
     * @param phrase what a message calls it, as in "the type Season"
     */
    public record Name(Role role, String key, String phrase, int line) {
        public boolean isUnique() {
            return role == Role.UNIQUE || role == Role.UNIQUE_FOR_MOST;
        }

        boolean isDefinition() {
            return isUnique() || role == Role.PROVIDED;
        }
    }

    public FileNames() {
        this(new ArrayList<>(), new ArrayList<>());
    }

    public void add(Role role, String key, String phrase, int line) {
        names.add(new Name(role, key, phrase, line));
    }
}
