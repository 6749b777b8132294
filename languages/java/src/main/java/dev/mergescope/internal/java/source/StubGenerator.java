package dev.mergescope.internal.java.source;

/** Tells which Java declarations the files of another language stand for. They take no part in the stored model. */
public interface StubGenerator {
    boolean reads(String path);

    /** It must depend on the file's name and text alone. */
    Stub stubOf(String path, String text);
}
