package dev.mergescope.internal.graph;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Presence over a list of versions, in which a version may stand many times, as the left sides of merges do. */
public final class VersionPresence implements Presence {
    /** With this many, the bits between two cost no more to flip than one of them does to apply. */
    private static final int CHECKPOINTS = Long.SIZE;

    private final Lives lives;
    private final int size;

    /** For each bit, its version's preorder number and then the bit itself, ascending. A subtree is a range of these. */
    private final long[] sorted;

    private final int stride;

    /** For every {@code stride}th index into sorted, the bits before it. */
    private final BitSet[] bitsBefore;

    private final @Nullable BitSet[] known;

    public VersionPresence(Lives lives, int[] versions) {
        this.lives = lives;
        this.size = versions.length;
        this.known = new BitSet[lives.count()];
        this.sorted = new long[size];
        Arrays.setAll(sorted, bit -> (long) lives.preorder(versions[bit]) << 32 | bit);
        Arrays.sort(sorted);
        this.stride = size / CHECKPOINTS + 1;
        this.bitsBefore = new BitSet[CHECKPOINTS + 1];
        BitSet prefix = new BitSet(size);
        for (int checkpoint = 0; checkpoint <= CHECKPOINTS; checkpoint++) {
            bitsBefore[checkpoint] = Bits.copy(prefix);
            flip(prefix, checkpoint * stride, Math.min(size, (checkpoint + 1) * stride));
        }
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public BitSet certain(int key) {
        return ofLife(lives.of(key));
    }

    @Override
    public BitSet possible(int key) {
        return certain(key);
    }

    BitSet ofLife(int life) {
        BitSet bits = known[life];
        if (bits == null) {
            bits = compute(life);
            known[life] = bits;
        }
        return bits;
    }

    private BitSet compute(int life) {
        BitSet bits = new BitSet();
        for (int step = life; step != Lives.NEVER; step = lives.previous(step)) {
            BitSet rest = known[step];
            if (rest != null) {
                bits.xor(rest);
                break;
            }
            int from = firstFrom(lives.firstAffected(step));
            int to = firstFrom(lives.endOfAffected(step));
            if (to - from < stride) {
                flip(bits, from, to);
            } else {
                flipBefore(bits, from);
                flipBefore(bits, to);
            }
        }
        return bits;
    }

    private void flipBefore(BitSet bits, int end) {
        bits.xor(bitsBefore[end / stride]);
        flip(bits, end - end % stride, end);
    }

    private void flip(BitSet bits, int from, int to) {
        for (int at = from; at < to; at++) {
            bits.flip((int) sorted[at]);
        }
    }

    private int firstFrom(int preorder) {
        int found = Arrays.binarySearch(sorted, (long) preorder << 32);
        return found < 0 ? -found - 1 : found;
    }
}
