package dev.mergescope.internal.keys.model;

import java.nio.charset.StandardCharsets;
import java.util.UUID;

/** The ids of this kind's nodes: {@code keys:Type:path#name}. */
public final class KeyedIds {
    public static final String PREFIX = "keys:";
    public static final String FILE = "RepositoryFile";
    public static final String FOLDER = "RepositoryFolder";

    private static final int LONGEST_NAME = 300;

    private KeyedIds() {}

    public static String of(String type, String path, String name) {
        return PREFIX + type + ":" + path.replace("%", "%25").replace("#", "%23")
                + (name.isEmpty() ? "" : "#" + shortened(name, LONGEST_NAME));
    }

    public static String ofFile(String path) {
        return of(FILE, path, "");
    }

    public static String ofFolder(String folder) {
        return of(FOLDER, folder, "");
    }

    public static String typeOf(String id) {
        return id.substring(PREFIX.length(), id.indexOf(':', PREFIX.length()));
    }

    public static String pathOf(String id) {
        int end = id.indexOf('#');
        return id.substring(id.indexOf(':', PREFIX.length()) + 1, end < 0 ? id.length() : end)
                .replace("%23", "#")
                .replace("%25", "%");
    }

    /** Text that can be stored, whatever a file's escapes made of it. A long one ends in a hash of the whole. */
    public static String shortened(String text, int longest) {
        String start = text.length() <= longest
                ? text
                : text.substring(0, longest) + "…"
                        + UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
                                .toString()
                                .substring(0, 13);
        return new String(start.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
    }
}
