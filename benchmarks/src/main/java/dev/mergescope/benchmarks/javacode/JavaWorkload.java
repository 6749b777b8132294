package dev.mergescope.benchmarks.javacode;

import dev.mergescope.History;
import dev.mergescope.Progress;
import dev.mergescope.repository.Mergescope;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The Java repository whose history a benchmark reads. */
final class JavaWorkload {
    @Parameters(arity = "0..1", description = "A repository (default: 1,000 generated commits of 100,000 lines).")
    @Nullable
    Path given;

    Path repository(Path scratch) {
        if (given != null) {
            return given;
        }
        Path generated = scratch.resolve("generated.git");
        GeneratedProject.withCommits(generated, 1000);
        return generated;
    }

    /** Each reading has a kind of its own, and so knows nothing of the files that the one before it read. */
    static History historyOf(Path repository, Progress warnings) {
        return new Mergescope().models(List.of("java")).progress(warnings).history(repository);
    }
}
