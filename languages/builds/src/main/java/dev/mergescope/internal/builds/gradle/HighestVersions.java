package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.gradle.DeclaredDependency.Trait;
import dev.mergescope.internal.builds.library.ClasspathBuilder;
import dev.mergescope.internal.builds.library.LibraryId;
import dev.mergescope.internal.builds.library.LibraryPoms;
import dev.mergescope.internal.builds.library.Requirement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Resolves a compile classpath as Gradle does: of the versions that anything asks for, the highest wins. Used once. */
final class HighestVersions {

    private final LibraryPoms poms;
    private final List<DeclaredDependency> declared;
    private final Map<String, String> lowest = new HashMap<>();
    private final Map<String, String> enforced = new HashMap<>();

    HighestVersions(LibraryPoms poms, List<DeclaredDependency> declared) {
        this.poms = poms;
        this.declared = declared;
    }

    void addTo(ClasspathBuilder classpath) {
        declared.forEach(dependency -> constrain(dependency, classpath));
        // A higher version may ask for other libraries, so the graph is walked until a choice comes again.
        Map<String, String> chosen = Map.of();
        Set<LibraryId> reached = new LinkedHashSet<>();
        Set<Map<String, String>> tried = new HashSet<>();
        while (tried.add(chosen)) {
            Map<String, String> asked = new HashMap<>();
            reached.clear();
            walk(chosen, asked, reached);
            chosen = asked;
        }
        reached.forEach(id -> classpath.addLibrary(id, poms::withMetadata));
    }

    private void constrain(DeclaredDependency dependency, ClasspathBuilder classpath) {
        List<LibraryId> versions = List.of(dependency.library());
        if (dependency.is(Trait.PLATFORM) && !dependency.is(Trait.CONSTRAINT)) {
            LibraryId bom = poms.pinned(dependency.library()).pom();
            classpath.addLibrary(bom, poms::of);
            versions = poms.of(bom).managed().stream().map(Requirement::id).toList();
        }
        for (LibraryId id : versions) {
            if (id.version().isEmpty()) {
                continue;
            }
            boolean isManaged = dependency.is(Trait.MANAGED) && !hasOwnVersion(id);
            if (dependency.is(Trait.ENFORCED) || isManaged) {
                enforced.put(id.name(), id.version());
            } else if (!dependency.is(Trait.MANAGED) && !id.isRange()) {
                lowest.merge(id.name(), id.version(), LibraryPoms::higher);
            }
        }
    }

    private boolean hasOwnVersion(LibraryId id) {
        return declared.stream()
                .anyMatch(own -> own.traits().isEmpty()
                        && !own.library().version().isEmpty()
                        && own.library().name().equals(id.name()));
    }

    private void walk(Map<String, String> chosen, Map<String, String> asked, Set<LibraryId> reached) {
        Map<String, Set<String>> followed = new HashMap<>();
        List<DeclaredDependency> level = declared.stream()
                .filter(dependency -> !dependency.is(Trait.PLATFORM) && !dependency.is(Trait.CONSTRAINT))
                .map(dependency -> DeclaredDependency.of(fixtures(dependency)).excluding(dependency.exclusions()))
                .toList();
        while (!level.isEmpty()) {
            List<DeclaredDependency> open = new ArrayList<>();
            for (DeclaredDependency request : level) {
                String name = request.library().name();
                String version = asked.merge(name, versionFor(request.library()), LibraryPoms::higher);
                LibraryId id = request.library().withVersion(chosen.getOrDefault(name, version));
                reached.add(id);
                // A library is left out only if every way to it excludes it.
                Set<String> before = followed.get(name);
                if (before == null || !request.exclusions().containsAll(before)) {
                    Set<String> common = new HashSet<>(request.exclusions());
                    common.retainAll(before == null ? common : before);
                    followed.put(name, common);
                    open.add(DeclaredDependency.of(id).excluding(common));
                }
            }
            poms.prepare(open.stream().map(DeclaredDependency::library).toList());
            level = open.stream().flatMap(this::dependenciesOf).toList();
        }
    }

    private static LibraryId fixtures(DeclaredDependency dependency) {
        LibraryId id = dependency.library();
        return dependency.is(Trait.TEST_FIXTURES)
                ? new LibraryId(id.group(), id.artifact(), id.version(), "test-fixtures", id.extension())
                : id;
    }

    private String versionFor(LibraryId id) {
        String forced = enforced.get(id.name());
        String own = poms.pinned(forced == null ? id : id.withVersion(forced)).version();
        String least = forced == null ? lowest.getOrDefault(id.name(), own) : own;
        return own.isEmpty() ? least : LibraryPoms.higher(own, least);
    }

    private Stream<DeclaredDependency> dependenciesOf(DeclaredDependency request) {
        return poms.withMetadata(request.library()).dependencies().stream()
                .filter(required -> List.of("", "compile").contains(required.scope()) && !required.optional())
                .filter(required -> !request.excludes(required.id()))
                .map(required -> DeclaredDependency.of(required.id())
                        .excluding(request.exclusions())
                        .excluding(required.exclusions()));
    }
}
