package dev.mergescope.internal.xmi;

import org.jspecify.annotations.Nullable;

/** One file in the place of another, or of none. The two have one path, unless the file has moved. */
record Swap(@Nullable ModelFile before, @Nullable ModelFile after) {
    boolean isMove() {
        return before != null && after != null && !before.path.equals(after.path);
    }

    /** Whether an item that is the same in both files has the same surroundings too, apart from a root's folder. */
    boolean isComparable() {
        return before != null
                && after != null
                && before.document.dialect == after.document.dialect
                && before.rootName.equals(after.rootName)
                && before.unit.equals(after.unit);
    }
}
