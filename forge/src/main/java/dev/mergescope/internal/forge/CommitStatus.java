package dev.mergescope.internal.forge;

import java.util.Locale;
import org.apache.commons.lang3.EnumUtils;
import org.apache.commons.lang3.StringUtils;

/** What a forge shows beside a commit, and can require before a merge. */
public record CommitStatus(State state, String description) {
    static final String CONTEXT = "mergescope";

    /** GitHub's limit, and the lowest. */
    private static final int LONGEST_DESCRIPTION = 140;

    /** From worst to best. */
    public enum State {
        FAILURE,
        ERROR,
        PENDING,
        SUCCESS;

        /** One that we never set counts as an error. */
        static State of(String word) {
            return EnumUtils.getEnumIgnoreCase(State.class, word, ERROR);
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** GitHub refuses characters beyond 16 bits. */
    public CommitStatus {
        description = StringUtils.abbreviate(description.replaceAll("[^\\x00-\\uFFFF]", "?"), "…", LONGEST_DESCRIPTION)
                .strip();
    }

    boolean isSuccess() {
        return state == State.SUCCESS;
    }
}
