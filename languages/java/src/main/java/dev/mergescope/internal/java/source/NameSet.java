package dev.mergescope.internal.java.source;

import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A compact set of identifiers, kept as hash codes. It may claim a name that it was not given, never the reverse. */
public final class NameSet {
    public static final NameSet NONE = new NameSet(new int[0]);

    private final int[] sorted;
    private final int hash;

    private NameSet(int[] sorted) {
        this.sorted = sorted;
        this.hash = Arrays.hashCode(sorted);
    }

    public static NameSet of(Collection<String> names) {
        return ofHashCodes(names.stream().mapToInt(String::hashCode).toArray());
    }

    /** Takes over the array. */
    public static NameSet ofHashCodes(int[] hashCodes) {
        Arrays.sort(hashCodes);
        int distinct = 0;
        for (int hashCode : hashCodes) {
            if (distinct == 0 || hashCodes[distinct - 1] != hashCode) {
                hashCodes[distinct++] = hashCode;
            }
        }
        return new NameSet(Arrays.copyOf(hashCodes, distinct));
    }

    public boolean contains(String name) {
        return Arrays.binarySearch(sorted, name.hashCode()) >= 0;
    }

    /** Whether it has each part of a name such as {@code shop.Cart}. */
    public boolean containsPartsOf(String dotted) {
        int hashCode = 0;
        for (int at = 0; at <= dotted.length(); at++) {
            if (at < dotted.length() && dotted.charAt(at) != '.') {
                hashCode = 31 * hashCode + dotted.charAt(at);
            } else if (Arrays.binarySearch(sorted, hashCode) < 0) {
                return false;
            } else {
                hashCode = 0;
            }
        }
        return true;
    }

    public boolean intersects(NameSet other) {
        if (other.sorted.length > sorted.length) {
            return other.intersects(this);
        }
        for (int hashCode : other.sorted) {
            if (Arrays.binarySearch(sorted, hashCode) >= 0) {
                return true;
            }
        }
        return false;
    }

    /** Sorted. Do not change the array. */
    public int[] hashCodes() {
        return sorted;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NameSet names && Arrays.equals(sorted, names.sorted);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    public NameSet with(NameSet other) {
        if (other.sorted.length == 0) {
            return this;
        }
        int[] both = Arrays.copyOf(sorted, sorted.length + other.sorted.length);
        System.arraycopy(other.sorted, 0, both, sorted.length, other.sorted.length);
        return ofHashCodes(both);
    }
}
