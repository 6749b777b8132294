package dev.mergescope.internal.builds.model;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

    /** Whether all that it sees is known and at hand. */
    public boolean isExact() {
        return isCertain() && closed && missing.isEmpty() && unread.isEmpty();
    }

    /** Each as {@code group:artifact:version}, as far as that is known. */
    public Stream<String> libraries() {
        return Stream.concat(jars.stream().map(Jar::library), absentLibraries());
    }

    public Stream<String> absentLibraries() {
        return Stream.concat(missing.stream(), unread.stream());
    }

    /** Whether one of its jars has the package. */
    public boolean hasPackage(String name) {
        return jars.stream().anyMatch(jar -> jar.packages().contains(name));
    }

    /** Whether nothing is unknown here that was known in an earlier one, so that a difference in their jars is real. */
    public boolean isComparableTo(Classpath earlier) {
        return earlier.missing.containsAll(missing)
                && earlier.unread.containsAll(unread)
                && earlier.doubtsWithoutLines().equals(doubtsWithoutLines());
    }

    private List<String> doubtsWithoutLines() {
        return doubts.stream().map(doubt -> doubt.replaceFirst("line \\d+", "")).toList();
    }

    /** Whether it has another version of each jar of an earlier one that it lacks. */
    public boolean keepsLibrariesOf(List<Jar> earlier) {
        Set<String> names = jars.stream().map(Jar::name).collect(Collectors.toSet());
        return earlier.stream().map(Jar::name).allMatch(names::contains);
    }
}
