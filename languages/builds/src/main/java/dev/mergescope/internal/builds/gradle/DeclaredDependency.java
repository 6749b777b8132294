package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.library.LibraryId;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A dependency as a script declares it: on a project of the build, or else on a library.
 *
 * @param project its path, or empty
 * @param exclusions each as {@code group:artifact}, where a part may be {@code *}
 */
record DeclaredDependency(String project, LibraryId library, Set<Trait> traits, Set<String> exclusions) {
    enum Trait {
        /** It only brings versions for other libraries. */
        PLATFORM,
        /** It gives a version, in case the library is needed. */
        CONSTRAINT,
        /** Its versions win over higher ones. */
        ENFORCED,
        /** Its versions win, except over those that the project declares, as with Spring's plugin. */
        MANAGED,
        TEST_FIXTURES,
        /** It is not a project's usual jar, and may hold any class that the project has or depends on. */
        OTHER_OUTPUT
    }

    static DeclaredDependency of(LibraryId library) {
        DeclaredDependency plain = new DeclaredDependency(
                "", library.withVersion(library.version().replace("!!", "")), Set.of(), Set.of());
        return library.version().endsWith("!!") ? plain.with(Trait.ENFORCED) : plain;
    }

    static DeclaredDependency ofProject(String path) {
        return new DeclaredDependency(path, LibraryId.jar("", path, ""), Set.of(), Set.of());
    }

    /** Something that no repository has under that name, such as a folder of jars. */
    static DeclaredDependency unknown(String label) {
        return of(LibraryId.jar("", label, ""));
    }

    boolean is(Trait trait) {
        return traits.contains(trait);
    }

    boolean excludes(LibraryId id) {
        return Stream.of(id.name(), id.group() + ":*", "*:" + id.artifact(), "*:*")
                .anyMatch(exclusions::contains);
    }

    DeclaredDependency with(Trait trait) {
        return new DeclaredDependency(project, library, union(traits, Set.of(trait)), exclusions);
    }

    DeclaredDependency excluding(Set<String> more) {
        return more.isEmpty() ? this : new DeclaredDependency(project, library, traits, union(exclusions, more));
    }

    private static <T> Set<T> union(Set<T> some, Set<T> more) {
        return Stream.concat(some.stream(), more.stream()).collect(Collectors.toSet());
    }
}
