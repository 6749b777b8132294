package dev.mergescope.internal.java.judge;

import dev.mergescope.Location;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.Problem;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A compile error that a merge has, or may have, and that is new.
 *
 * @param file the file's path below its source root
 * @param subject the id of the declaration that has the error
 * @param location the code at fault, on the side that wrote it
 * @param doubt why it is not certain; null if it is
 * @param own whether the branch of a landing has it by itself too
 */
public record NewError(
        Problem problem,
        String file,
        String subject,
        Location location,
        Cause cause,
        @Nullable String doubt,
        boolean own) {
    /** What the other side did. */
    public enum Action {
        REMOVES,
        CHANGES,
        ADDS
    }

    /**
     * The other side's change that the code at fault meets.
     *
     * @param id the node that it concerns; null if nothing in particular was found
     * @param link the edge by which the code uses that node, if it does
     * @param successor for a node that is removed, the one that takes its place
     * @param location where the node is, or was
     */
    public record Cause(
            Action action,
            @Nullable String id,
            @Nullable Link link,
            @Nullable String successor,
            @Nullable Location location) {
        static final Cause UNKNOWN = change(null, null);

        /** An edit that is not one of a declaration which the code uses. */
        static Cause change(@Nullable String id, @Nullable Location location) {
            return new Cause(Action.CHANGES, id, null, null, location);
        }

        /** It is shown at its successor, or else on the side that keeps the node. */
        static Cause removal(String id, @Nullable Link link, Optional<String> successor, Side keeper, Side remover) {
            Optional<Location> place = successor.flatMap(remover::locate).or(() -> keeper.locate(id));
            return new Cause(Action.REMOVES, id, link, successor.orElse(null), place.orElse(null));
        }
    }

    public boolean isDuplicate() {
        return problem.kind() == Problem.Kind.DUPLICATE_MEMBER || problem.kind() == Problem.Kind.DUPLICATE_TYPE;
    }

    public boolean isCertain() {
        return doubt == null;
    }

    /** Whether the other is a failed import in the same file, of a type that the compiler's message names. */
    boolean followsFrom(NewError other) {
        String type = other.problem.simpleName();
        return other.problem.kind() == Problem.Kind.IMPORT
                && problem.kind() != Problem.Kind.IMPORT
                && file.equals(other.file)
                && Character.isUpperCase(type.charAt(0))
                && problem.words().contains(type);
    }

    NewError doubted(@Nullable String reason) {
        return new NewError(problem, file, subject, location, cause, reason, own);
    }

    /** As an error that the branch has at this place. */
    NewError ownAt(Location place) {
        return new NewError(problem, file, subject, place, cause, doubt, true);
    }
}
