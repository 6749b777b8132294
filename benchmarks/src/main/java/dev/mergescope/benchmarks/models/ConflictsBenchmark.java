package dev.mergescope.benchmarks.models;

import dev.mergescope.benchmarks.Processes;
import dev.mergescope.benchmarks.Stopwatch;
import dev.mergescope.internal.embedded.TemporaryFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The conflicts of all merges of a history of model files, against importing that history. */
@Command(
        name = "model-conflicts",
        description = "check --versions all --only conflicts on a store of model files, against its import.")
public final class ConflictsBenchmark implements Callable<Integer> {
    @Parameters(arity = "0..1", description = "A git repository (default: a generated coArchi one; needs git).")
    @Nullable
    Path repository;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (TemporaryFolder folder = new TemporaryFolder()) {
            Path source = repository != null
                    ? repository
                    : ArchiRepository.packedIn(folder.path().resolve("repository"));
            Processes processes = new Processes(folder.path());
            for (List<String> kinds : List.of(List.<String>of(), List.of("--model", "xmi"))) {
                String store = folder.path().resolve("store-" + kinds.size()).toString();
                double imported = processes.mergescope(
                        Stream.concat(Stream.of("import", source.toString(), "--store", store), kinds.stream())
                                .toArray(String[]::new));
                double checked = processes.mergescope(
                        "check", "--store", store, "--versions", "all", "--only", "conflicts", "--fail-on", "never");
                Stopwatch.printRatio(
                        "conflicts of all merges / import, " + (kinds.isEmpty() ? "default kinds" : "--model xmi"),
                        checked,
                        imported);
            }
        }
        return 0;
    }
}
