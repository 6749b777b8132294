package dev.mergescope.internal.cli;

import dev.mergescope.internal.git.ModelKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** How to read Java code. */
final class JavaOptions {
    @Option(
            names = "--classpath",
            paramLabel = "PATH",
            order = 510,
            description = "Jars and folders of the libraries that the code uses. Optional and repeatable.")
    List<String> classpath = new ArrayList<>();

    Optional<ModelKind> kind() {
        return Optional.empty();
    }
}
