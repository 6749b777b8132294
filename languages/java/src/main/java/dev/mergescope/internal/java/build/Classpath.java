package dev.mergescope.internal.java.build;

import java.util.List;
import java.util.Set;

/**
 * What a source set is compiled against, besides the JDK.
 *
 * @param folders the source folders of the repository that it sees, its own first
 * @param jars those that are at hand, in the build tool's order
 * @param missing the libraries that are not at hand
 * @param unread what else may add libraries, such as a plugin from elsewhere
 * @param closed whether the dependencies of all its libraries are known
 * @param doubts why it may see more than is listed, as clauses. If there is one, it is taken to see all sources.
 */
public record Classpath(
        List<String> folders,
        List<Jar> jars,
        Set<String> missing,
        Set<String> unread,
        boolean closed,
        List<String> doubts) {
    public static final Classpath UNKNOWN =
            new Classpath(List.of(), List.of(), Set.of(), Set.of(), false, List.of("no build file names its folder"));

    public boolean isCertain() {
        return doubts.isEmpty();
    }

    /** Whether a class that the earlier one has and this one lacks is gone, and not merely out of reach. */
    public boolean showsLossesSince(Classpath earlier) {
        return isCertain()
                && earlier.isCertain()
                && earlier.missing.containsAll(missing)
                && earlier.unread.containsAll(unread);
    }
}
