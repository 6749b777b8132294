package dev.mergescope.internal.java.source;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The text that the compiler gets for a file.
 *
 * @param failure why the file cannot be read, if so; the rest may then be of an earlier blob
 */
public record ParsedText(
        String blob,
        Outline outline,
        Supplier<byte[]> content,
        @Nullable ReadFailure failure) {}
