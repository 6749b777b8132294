package dev.mergescope.internal.xmi;

/**
 * The names of what a file's meaning can depend on outside itself. An identifier is its own name. The others start with
 * a character that no escaped identifier has, or hold a slash.
 */
final class Names {
    private Names() {}

    /** Which files have the last segment of this path or URI as theirs, or as that of a namespace they define. */
    static String presence(String uri) {
        return "#" + ModelPaths.name(uri);
    }

    /** What those files hold. */
    static String content(String uri) {
        return "~" + ModelPaths.name(uri);
    }

    /** The order of the elements in those files, and their roots. */
    static String outline(String uri) {
        return "@" + ModelPaths.name(uri) + "/";
    }

    /** What those files hold in and below the elements of this name that are right below a root. */
    static String part(String uri, String name) {
        return "~" + ModelPaths.name(uri) + "/" + name;
    }

    /** Which element describes a coArchi folder. */
    static String folder(String folderFile) {
        return "/" + folderFile;
    }
}
