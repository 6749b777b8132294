package dev.mergescope.internal.graph;

import java.util.ArrayList;
import java.util.List;
import org.roaringbitmap.RoaringBitmap;

/**
 * The content of all versions, as the keys of the elements that each has toggled (gained or lost) against its first
 * parent. Toggling undoes itself, so any two versions differ by the toggles on the tree path between them.
 */
public final class ChangeTree {
    /** The empty model, which serves as the parent of every root. */
    public static final int EMPTY = -1;

    private final List<Step> steps = new ArrayList<>();

    private record Step(int parent, RoaringBitmap toggled) {}

    /** Adds the next version. Its parent must have been added. */
    public void add(int firstParent, RoaringBitmap toggled) {
        steps.add(new Step(firstParent, toggled));
    }

    public int size() {
        return steps.size();
    }

    public int parent(int version) {
        return steps.get(version).parent();
    }

    /** Callers must not change the bitmap. */
    public RoaringBitmap toggled(int version) {
        return steps.get(version).toggled();
    }

    /** The keys that any version has. A prune leaves gaps between them. */
    public RoaringBitmap usedKeys() {
        return RoaringBitmap.or(steps.stream().map(Step::toggled).iterator());
    }

    public RoaringBitmap content(int version) {
        return difference(EMPTY, version);
    }

    /** The keys that exactly one of the two versions has. */
    public RoaringBitmap difference(int a, int b) {
        RoaringBitmap result = new RoaringBitmap();
        int one = a;
        int other = b;
        while (one != other) {
            int later = Math.max(one, other);
            other = Math.min(one, other);
            result.xor(toggled(later));
            one = parent(later);
        }
        return result;
    }
}
