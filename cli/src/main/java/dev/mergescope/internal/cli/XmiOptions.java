package dev.mergescope.internal.cli;

import dev.mergescope.internal.git.ModelKind;
import dev.mergescope.internal.xmi.XmiKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** How to read model files. */
final class XmiOptions {
    @Option(
            names = "--metamodel",
            paramLabel = "FILE",
            order = 520,
            description = "An .ecore file that the repository does not hold, or a folder of them. Repeatable.")
    List<Path> metamodels = new ArrayList<>();

    ModelKind kind() {
        return new XmiKind(metamodels);
    }
}
