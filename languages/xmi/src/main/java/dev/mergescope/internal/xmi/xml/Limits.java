package dev.mergescope.internal.xmi.xml;

/** The largest model file that is read. Each limit lies well above what modelling tools can open. */
public final class Limits {
    public static final int FILE_BYTES = 256 << 20;
    public static final int ELEMENTS = 2_000_000;
    public static final int DEPTH = 500;
    public static final int ATTRIBUTES_PER_ELEMENT = 1_000;
    public static final int VALUE_CHARACTERS = 16 << 20;

    /** A tag with the text that follows it. */
    public static final int TAG_BYTES = 48 << 20;

    private Limits() {}
}
