package dev.mergescope.internal.kind;

import java.util.List;

/**
 * Something that no check covers. Gaps with one reason and message are told as one.
 *
 * @param message a clause that names no branch and none of the subjects, such as "OCL invariants are not evaluated"
 * @param subjects the paths concerned; for a {@link Reason#REMARK}, any names
 */
public record Gap(Reason reason, String message, List<String> subjects) {
    /** All but a remark are listed as a branch's {@code unchecked}. */
    public enum Reason {
        /** Nothing reads or evaluates it. */
        NO_CHECKER,
        /** A library's version changes, and a jar is not at hand. */
        ABSENT_LIBRARY,
        /** What the checks did without, whatever a branch changes. The report closes with "message: subjects." */
        REMARK
    }
}
