package dev.mergescope.internal.xmi;

/**
 * A model file that cannot be read.
 *
 * @param reason a predicate such as "holds conflict markers"
 */
record Unreadable(String path, String blob, String reason) {
    String warning(String version) {
        return path + " in " + version + " " + reason
                + ". Its last readable content, if it has any, is checked in its place.";
    }
}
