package dev.mergescope.internal.comb;

import dev.mergescope.internal.graph.ChangeTree;
import dev.mergescope.internal.store.StoredVersion;
import java.util.function.IntPredicate;
import org.roaringbitmap.RoaringBitmap;

/** The elements whose {@code cv} and {@code dv} relationships point to one version. */
public record Marks(RoaringBitmap created, RoaringBitmap deleted) {
    /** Each parent's modification counts, so an element is marked if it differs from any of them. */
    public static Marks of(ChangeTree changes, StoredVersion version, IntPredicate isPresent) {
        RoaringBitmap differing = version.toggled().clone();
        version.parents().stream().skip(1).forEach(parent -> differing.or(changes.difference(parent, version.index())));
        RoaringBitmap created =
                RoaringBitmap.bitmapOf(differing.stream().filter(isPresent).toArray());
        differing.andNot(created);
        return new Marks(created, differing);
    }

    public int count() {
        return created.getCardinality() + deleted.getCardinality();
    }
}
