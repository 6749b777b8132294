package dev.mergescope.internal.xmi.document;

import java.util.Arrays;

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

    /** The order of the elements in those files, and their roots. */
    public static String outline(String uri) {
        return "@" + ModelPaths.name(uri) + "/";
    }

    /** What those files hold in and below the elements of this name that are right below a root. */
    public static String part(String uri, String name) {
        return "~" + ModelPaths.name(uri) + "/" + name;
    }

    /** Sorts hash codes of names, and leaves out repeats. */
    public static int[] sortedOnce(int[] hashCodes) {
        Arrays.sort(hashCodes);
        int distinct = 0;
        for (int hashCode : hashCodes) {
            if (distinct == 0 || hashCodes[distinct - 1] != hashCode) {
                hashCodes[distinct++] = hashCode;
            }
        }
        return Arrays.copyOf(hashCodes, distinct);
    }

    /** Which element describes a coArchi folder. */
    public static String folder(String folderFile) {
        return "/" + folderFile;
    }
}
