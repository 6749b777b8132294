package dev.mergescope.internal.keys.tree;

import dev.mergescope.internal.keys.syntax.UnreadableText;
import java.util.Optional;

/** What a parser made of a blob. With neither content nor a failure, the file is none of that parser's. */
public record ParseResult<T>(Optional<T> content, Optional<UnreadableText> failure) {
    static <T> ParseResult<T> of(Optional<T> content) {
        return new ParseResult<>(content, Optional.empty());
    }

    static <T> ParseResult<T> failed(UnreadableText failure) {
        return new ParseResult<>(Optional.empty(), Optional.of(failure));
    }

    public boolean isRecognised() {
        return content.isPresent() || failure.isPresent();
    }
}
