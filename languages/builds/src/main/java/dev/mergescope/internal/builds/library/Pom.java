package dev.mergescope.internal.builds.library;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.model.Model;

/**
 * What an effective POM says of dependencies.
 *
 * @param missing the parents and BOMs that were not at hand, and so were taken to be empty
 * @param hasJar whether a dependency on it puts a jar on the classpath
 */
public record Pom(List<Requirement> dependencies, List<Requirement> managed, Set<String> missing, boolean hasJar) {
    public static Pom of(Model model, Set<String> missing) {
        return new Pom(
                model.getDependencies().stream().map(Requirement::of).toList(),
                Stream.ofNullable(model.getDependencyManagement())
                        .flatMap(management ->
                                management.getDependencies().stream().map(Requirement::of))
                        .toList(),
                Set.copyOf(missing),
                !"pom".equals(model.getPackaging()));
    }

    /** Of a library whose POM is not at hand. */
    static Pom absent(LibraryId id) {
        return new Pom(List.of(), List.of(), Set.of(id.label()), true);
    }
}
