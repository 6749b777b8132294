package dev.mergescope.internal.uses;

import dev.mergescope.Location;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The answer about one symbol.
 *
 * @param ids what the symbol stands for: one element, or the overloads of one method. None if it is unknown or ambiguous
 * @param namesakes the other elements that it could stand for
 * @param rows what the branches change, and then what the trunks have
 * @param labels by id, what a person would call each user and target
 * @param trunks their names
 * @param branches how many open branches were searched
 * @param unread by path, a sentence on each file that may name the symbol and was not read
 */
public record Uses(
        String symbol,
        List<String> ids,
        List<String> namesakes,
        List<Row> rows,
        Map<String, String> labels,
        List<String> trunks,
        int branches,
        Map<String, String> unread) {
    /** The relation of a row that is about the symbol itself. */
    public static final String DECLARES = "declares";

    /** What a branch does to a use or to the declaration. */
    public enum Edit {
        ADDED,
        CHANGED,
        REMOVED
    }

    /**
     * A use, or the declaration.
     *
     * @param edit none on a trunk
     * @param relation the type of the edge from the user to the target
     * @param commit the {@link CommitDetails} of the commit that makes the edit; none if it is not committed
     */
    public record Row(
            String branch,
            Optional<Edit> edit,
            String user,
            String relation,
            String target,
            Optional<Location> location,
            Map<String, String> commit) {}

    /** Why there are no rows, with the remedy. */
    public Optional<String> whyUnanswered() {
        if (!ids.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                namesakes.isEmpty()
                        ? "nothing that was read is called \"" + symbol
                                + "\"; give a name as in Cart.total, or a place as in Cart.java:10"
                        : "no single element is called \"" + symbol + "\"; give one of those listed");
    }
}
