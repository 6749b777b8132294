package dev.mergescope.internal.xmi.workspace;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One file in the place of another at the same path, or of none. */
public record Swap(@Nullable ModelFile before, @Nullable ModelFile after) {
    /** Whether an item that is the same in both files has the same surroundings too. */
    boolean isComparable() {
        return before != null
                && after != null
                && before.document.dialect == after.document.dialect
                && before.rootName.equals(after.rootName)
                && before.unit.equals(after.unit);
    }

    Stream<ModelFile> files() {
        return Stream.concat(Stream.ofNullable(before), Stream.ofNullable(after));
    }
}
