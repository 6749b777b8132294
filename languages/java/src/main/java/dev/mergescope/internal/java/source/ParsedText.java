package dev.mergescope.internal.java.source;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The text that the compiler gets for a file.
 *
 * @param blob tells that text from all others
 * @param content the file as it is written
 * @param failure why the file cannot be read, if so; the rest may then be of an earlier blob
 * @param derived what the compiler gets in place of the content, with the same lines: a stub, or Lombok's result
 */
public record ParsedText(
        String blob,
        Outline outline,
        Supplier<byte[]> content,
        @Nullable ReadFailure failure,
        @Nullable String derived) {
    public ParsedText(String blob, Outline outline, Supplier<byte[]> content, @Nullable ReadFailure failure) {
        this(blob, outline, content, failure, null);
    }
}
