package dev.mergescope.internal.xmi.workspace;

/**
 * A model file that cannot be read.
 *
 * @param commit the first one in which an import met it
 * @param reason a predicate such as "holds conflict markers"
 */
public record Unreadable(String path, String blob, String commit, String reason) {
    public String warning() {
        return path + " in " + commit.substring(0, 7) + " " + reason
                + ". Its last readable content, if it has any, is checked in its place.";
    }
}
