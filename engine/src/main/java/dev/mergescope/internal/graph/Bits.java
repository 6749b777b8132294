package dev.mergescope.internal.graph;

import java.util.BitSet;

/** Set operations that leave their operands alone. */
public final class Bits {
    private Bits() {}

    /** Unlike {@code clone}, this never trims the original. */
    public static BitSet copy(BitSet bits) {
        BitSet result = new BitSet(bits.length());
        result.or(bits);
        return result;
    }

    public static BitSet of(int bit) {
        BitSet result = new BitSet();
        result.set(bit);
        return result;
    }

    public static BitSet all(int size) {
        BitSet result = new BitSet(size);
        result.set(0, size);
        return result;
    }

    public static BitSet and(BitSet a, BitSet b) {
        BitSet result = copy(a);
        result.and(b);
        return result;
    }

    public static BitSet or(BitSet a, BitSet b) {
        BitSet result = copy(a);
        result.or(b);
        return result;
    }

    public static BitSet without(BitSet a, BitSet b) {
        BitSet result = copy(a);
        result.andNot(b);
        return result;
    }
}
