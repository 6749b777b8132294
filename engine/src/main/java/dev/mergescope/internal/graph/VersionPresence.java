package dev.mergescope.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Presence over a list of versions, in which a version may stand many times, as the left sides of merges do. */
public final class VersionPresence implements Presence {
    private final Lives lives;
    private final int size;
    /** The preorder numbers of the distinct versions, ascending. */
    private final int[] places;
    /** For each index into places, the bits of all versions before it. Two of these give any subtree. */
    private final BitSet[] bitsBefore;

    private final @Nullable BitSet[] known;

    public VersionPresence(Lives lives, int[] versions) {
        this.lives = lives;
        this.size = versions.length;
        this.known = new BitSet[lives.count()];
        long[] sorted = new long[size];
        Arrays.setAll(sorted, bit -> (long) lives.preorder(versions[bit]) << 32 | bit);
        Arrays.sort(sorted);
        int[] distinct = new int[size];
        List<BitSet> prefixes = new ArrayList<>();
        BitSet prefix = new BitSet(size);
        for (long entry : sorted) {
            int place = (int) (entry >> 32);
            if (prefixes.isEmpty() || distinct[prefixes.size() - 1] != place) {
                distinct[prefixes.size()] = place;
                prefixes.add(Bits.copy(prefix));
            }
            prefix.set((int) entry);
        }
        this.places = Arrays.copyOf(distinct, prefixes.size());
        prefixes.add(prefix);
        this.bitsBefore = prefixes.toArray(BitSet[]::new);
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
            int from = firstPlaceFrom(lives.firstAffected(step));
            int to = firstPlaceFrom(lives.endOfAffected(step));
            if (from != to) {
                bits.xor(bitsBefore[from]);
                bits.xor(bitsBefore[to]);
            }
        }
        return bits;
    }

    private int firstPlaceFrom(int preorder) {
        int found = Arrays.binarySearch(places, preorder);
        return found < 0 ? -found - 1 : found;
    }
}
