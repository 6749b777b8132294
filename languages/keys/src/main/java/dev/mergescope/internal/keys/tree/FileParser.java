package dev.mergescope.internal.keys.tree;

import java.util.Optional;
import java.util.regex.Pattern;

/** Reads files of one sort. Its result depends on a file's path and text alone. */
public interface FileParser<T> {
    /** For files whose name tells all. They are never opened. */
    FileParser<String> BY_NAME = (path, text) -> Optional.of(path);

    /**
     * Nothing if the file turns out to be of another sort.
     *
     * @throws UnreadableText if it is of this sort, and cannot be read
     */
    Optional<T> parse(String path, String text);

    /** For a sort that shares its paths with others: only a file that has the mark somewhere is one of them. */
    record Marked<T>(Pattern mark, FileParser<T> parser) implements FileParser<T> {
        @Override
        public Optional<T> parse(String path, String text) {
            return mark.matcher(text).find() ? parser.parse(path, text) : Optional.empty();
        }
    }
}
