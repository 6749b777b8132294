package dev.mergescope.internal.xmi.document;

/**
 * The names of what a file's meaning can depend on outside itself. An identifier is its own name. The others start with
 * a character that no escaped identifier has, or hold a slash.
 */
public final class DependencyNames {
    private DependencyNames() {}

    /** Which files have the last segment of this path or URI as theirs, or as that of a namespace they define. */
    public static String presence(String uri) {
        return "#" + ModelPaths.name(uri);
    }

    /** What those files hold. */
    public static String content(String uri) {
        return "~" + ModelPaths.name(uri);
    }

    /** Which element describes a coArchi folder. */
    public static String folder(String folderFile) {
        return "/" + folderFile;
    }
}
