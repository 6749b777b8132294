package dev.mergescope.internal.cli;

import dev.mergescope.internal.git.ModelKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** How to read model files. */
final class XmiOptions {
    @Option(
            names = "--metamodel",
            paramLabel = "FILE",
            order = 520,
            description = "An .ecore file that the repository does not hold. Repeatable.")
    List<Path> metamodels = new ArrayList<>();

    Optional<ModelKind> kind() {
        return Optional.empty();
    }
}
