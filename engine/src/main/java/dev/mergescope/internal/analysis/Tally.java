package dev.mergescope.internal.analysis;

import dev.mergescope.internal.graph.Bits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Counts, for all bit positions at once, how many sets have that bit. Each binary digit of the counts is one set. */
final class Tally {
    private final List<BitSet> digits = new ArrayList<>();

    void add(BitSet bits) {
        BitSet carry = bits;
        for (int digit = 0; !carry.isEmpty(); digit++) {
            if (digit == digits.size()) {
                digits.add(new BitSet());
            }
            BitSet overflow = Bits.and(digits.get(digit), carry);
            digits.get(digit).xor(carry);
            carry = overflow;
        }
    }

    /** The positions whose count is greater than {@code bound - 1}, which is not negative. */
    BitSet atLeast(long bound) {
        long below = bound - 1;
        BitSet greater = new BitSet();
        if (below >> digits.size() == 0) {
            // From the lowest digit up, so that each higher digit overrules those before it.
            for (int digit = 0; digit < digits.size(); digit++) {
                if ((below >> digit & 1) == 1) {
                    greater.and(digits.get(digit));
                } else {
                    greater.or(digits.get(digit));
                }
            }
        }
        return greater;
    }
}
