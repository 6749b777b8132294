package dev.mergescope.internal.xmi.workspace;

import org.jspecify.annotations.Nullable;

/** One file in the place of another, or of none. The two have one path, unless the file has moved. */
public record Swap(@Nullable ModelFile before, @Nullable ModelFile after) {
    boolean isMove() {
        return before != null && after != null && !before.path.equals(after.path);
    }

    /** Whether an item that is the same in both files has the same surroundings too, apart from a root's folder. */
    public boolean isComparable() {
        return before != null
                && after != null
                && before.document.dialect == after.document.dialect
                && before.rootName.equals(after.rootName)
                && before.unit.equals(after.unit);
    }
}
