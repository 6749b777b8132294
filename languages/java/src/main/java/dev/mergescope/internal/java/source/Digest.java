package dev.mergescope.internal.java.source;

/** 64-bit hashes that tell whether declarations changed. They are never stored. */
public final class Digest {
    private Digest() {}

    public static long of(CharSequence text) {
        long hash = 0xcbf29ce484222325L;
        for (int at = 0; at < text.length(); at++) {
            hash = (hash ^ text.charAt(at)) * 0x100000001b3L;
        }
        return join(hash, text.length());
    }

    public static long join(long first, long second) {
        long hash = first * 0x9e3779b97f4a7c15L + second;
        hash = (hash ^ (hash >>> 30)) * 0xbf58476d1ce4e5b9L;
        hash = (hash ^ (hash >>> 27)) * 0x94d049bb133111ebL;
        return hash ^ (hash >>> 31);
    }
}
