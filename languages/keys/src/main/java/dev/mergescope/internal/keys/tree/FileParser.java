package dev.mergescope.internal.keys.tree;

import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads files of one sort. Its result depends on a file's name and text alone. */
public interface FileParser<T> {
    /** Whether a file that starts so is of this sort. The start is empty if the clone lacks the file. */
    default boolean recognises(String start) {
        return true;
    }

    /**
     * Nothing for a template, or if the file turns out to be of another sort.
     *
     * @throws UnreadableText if it is of this sort, and cannot be read
     */
    Optional<T> parse(String name, String text);

    /** If not, the file is never read, and its text is taken for empty. */
    default boolean needsText() {
        return true;
    }

    /** For files whose name tells all. */
    static <T> FileParser<T> ofName(Function<String, Optional<T>> parse) {
        return new FileParser<>() {
            @Override
            public Optional<T> parse(String name, String text) {
                return parse.apply(name);
            }

            @Override
            public boolean needsText() {
                return false;
            }
        };
    }

    /** For files that show their sort by a mark near their start. */
    static <T> FileParser<T> startingWith(Pattern mark, FileParser<T> parser) {
        return new FileParser<>() {
            @Override
            public boolean recognises(String start) {
                return mark.matcher(start).find();
            }

            @Override
            public Optional<T> parse(String name, String text) {
                return parser.parse(name, text);
            }
        };
    }
}
