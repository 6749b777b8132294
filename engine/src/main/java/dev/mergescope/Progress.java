package dev.mergescope;

/** Hears how work is going, from any thread. */
@FunctionalInterface
public interface Progress {
    /** Something that the user should know, as a sentence. It may quote file and branch names as they are. */
    void warn(String message);

    /** A step that may take minutes has begun or ended. It is worth a line in a log. */
    default void note(String line) {}

    /** That {@code done} of the {@code total} items of a task, such as "Reading commits", are finished. */
    default void advance(String task, long done, long total) {}
}
