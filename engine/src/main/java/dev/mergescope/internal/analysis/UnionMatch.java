package dev.mergescope.internal.analysis;

import dev.mergescope.internal.compiler.RowPlan;
import dev.mergescope.internal.database.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of a compiled query: a match in the union of all versions, with its extensions. Compared by identity. */
final class UnionMatch {
    final int[] keys;
    final List<List<UnionMatch>> extensions;

    UnionMatch(Row row, RowPlan plan) {
        keys = new int[plan.keyCount()];
        Arrays.setAll(keys, row::key);
        extensions = plan.extensions().isEmpty()
                ? List.of()
                : new ArrayList<>(plan.extensions().size());
        for (RowPlan extension : plan.extensions()) {
            List<Row> rows = row.rows(keys.length + extensions.size());
            List<UnionMatch> matches = new ArrayList<>(rows.size());
            rows.forEach(nested -> matches.add(new UnionMatch(nested, extension)));
            extensions.add(matches);
        }
    }

    /** The keys of the matched nodes and edges, in the pattern's order. */
    Keys ordered(RowPlan plan) {
        return new Keys(Arrays.copyOf(keys, plan.matchSize()));
    }

    /** The same as a set, which symmetric matches share. */
    Keys unordered(RowPlan plan) {
        int[] sorted = Arrays.copyOf(keys, plan.matchSize());
        Arrays.sort(sorted);
        int size = 0;
        for (int key : sorted) {
            if (size == 0 || sorted[size - 1] != key) {
                sorted[size++] = key;
            }
        }
        return new Keys(size == sorted.length ? sorted : Arrays.copyOf(sorted, size));
    }

    /** An array of keys that can be a map's key. */
    static final class Keys {
        private final int[] keys;

        private Keys(int[] keys) {
            this.keys = keys;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Keys that && Arrays.equals(keys, that.keys);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(keys);
        }
    }
}
