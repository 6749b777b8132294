package dev.mergescope.internal.xmi.document;

import java.util.regex.Pattern;

/** A reference that counts its way to its target, as {@code //@books.3} does. */
public record PositionalLink(ModelItem source, String feature, String file, String fragment) {
    private static final Pattern COUNTING = Pattern.compile("^/\\d+(/|$)|/@[^/\\[]+\\.\\d+(/|$)");

    public static boolean counts(String fragment) {
        return fragment.startsWith("/") && COUNTING.matcher(fragment).find();
    }
}
