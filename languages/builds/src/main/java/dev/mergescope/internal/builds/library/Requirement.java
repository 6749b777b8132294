package dev.mergescope.internal.builds.library;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.maven.model.Dependency;

/**
 * A dependency as a POM declares it.
 *
 * @param scope empty in dependency management that sets none
 * @param exclusions each as {@code group:artifact}, where a part may be {@code *}
 */
public record Requirement(LibraryId id, String scope, boolean optional, Set<String> exclusions) {
    private static final Set<String> JAR_TYPES = Set.of("jar", "test-jar", "bundle", "ejb", "maven-plugin");

    /** Whether a Maven module's main code is compiled against it. */
    public boolean isForMain() {
        return List.of("compile", "provided", "system", "").contains(scope);
    }

    static Requirement of(Dependency declared) {
        String type = Objects.requireNonNullElse(declared.getType(), "jar");
        return new Requirement(
                new LibraryId(
                        String.valueOf(declared.getGroupId()),
                        String.valueOf(declared.getArtifactId()),
                        Objects.requireNonNullElse(declared.getVersion(), ""),
                        Objects.requireNonNullElse(declared.getClassifier(), type.equals("test-jar") ? "tests" : ""),
                        JAR_TYPES.contains(type) ? "jar" : type),
                Objects.requireNonNullElse(declared.getScope(), ""),
                declared.isOptional(),
                declared.getExclusions().stream()
                        .map(excluded -> excluded.getGroupId() + ":" + excluded.getArtifactId())
                        .collect(Collectors.toSet()));
    }
}
