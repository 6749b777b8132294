package dev.mergescope.internal.java.source;

import org.jspecify.annotations.Nullable;

/** Lets equal ids and names share one string, as a rule. That saves as much as interning, at a fraction of its cost. */
public final class Strings {
    private static final int BITS = 18;
    /** Threads may race for a slot, since any string in it is as good as another. */
    private static final @Nullable String[] RECENT = new String[1 << BITS];

    private Strings() {}

    public static String shared(String text) {
        int slot = (text.hashCode() * 0x9e3779b1) >>> (Integer.SIZE - BITS);
        String known = RECENT[slot];
        if (known != null && known.equals(text)) {
            return known;
        }
        RECENT[slot] = text;
        return text;
    }
}
