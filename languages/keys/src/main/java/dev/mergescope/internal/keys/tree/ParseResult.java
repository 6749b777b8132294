package dev.mergescope.internal.keys.tree;

import dev.mergescope.internal.keys.syntax.UnreadableText;
import java.util.Optional;

/** What a parser made of a blob. With neither content nor a failure, the file is none of that parser's. */
public record ParseResult<T>(Optional<T> content, Optional<UnreadableText> failure) {
    public boolean isRecognised() {
        return content.isPresent() || failure.isPresent();
    }

    /** A template has no content, and needs none to stand in for it. */
    boolean isUsable() {
        return failure.filter(why -> why.kind() != UnreadableText.Kind.TEMPLATE).isEmpty();
    }
}
