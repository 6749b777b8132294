package dev.mergescope.internal.kind;

import dev.mergescope.MergeFinding;
import java.util.List;

/** What is known of one merge, for one kind of file. Every merge gets one, so that silence never counts as sound. */
public sealed interface Outcome {
    default List<MergeFinding> findings() {
        return List.of();
    }

    default List<Gap> gaps() {
        return List.of();
    }

    /** The changes cannot bear on each other. */
    record Independent() implements Outcome {}

    /** Every check that applies was made. */
    record Checked(List<MergeFinding> findings, List<Gap> gaps) implements Outcome {}

    /**
     * A check that applies could not be made, so the merge is unjudged.
     *
     * @param reason a clause with the cause and the remedy, such as "Cart.java is missing from this clone; fetch it"
     * @param findings those that stand all the same
     */
    record NotChecked(String reason, List<MergeFinding> findings, List<Gap> gaps) implements Outcome {
        public NotChecked(String reason) {
            this(reason, List.of(), List.of());
        }
    }
}
