package dev.mergescope.benchmarks.javacode;

import dev.mergescope.benchmarks.CountingSink;
import dev.mergescope.benchmarks.Processes;
import dev.mergescope.benchmarks.Stopwatch;
import dev.mergescope.internal.embedded.TemporaryFolder;
import dev.mergescope.internal.git.GitSource;
import dev.mergescope.internal.git.ModelKind;
import dev.mergescope.internal.git.Progress;
import dev.mergescope.internal.git.ReadOptions;
import dev.mergescope.internal.java.JavaKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "java-history",
        description = "Extracting every commit of a Java repository, against compiling its newest one with ECJ.")
public final class JavaHistoryBenchmark implements Callable<Integer> {
    @Parameters(arity = "0..1", description = "A repository (default: 1,000 generated commits of 100,000 lines).")
    @Nullable
    Path given;

    /** Both sides start in a JVM that has compiled no Java yet. */
    @Override
    public Integer call() throws IOException {
        try (TemporaryFolder folder = new TemporaryFolder()) {
            measure(folder.path());
        }
        return 0;
    }

    private void measure(Path scratch) {
        Path repository = given == null ? scratch.resolve("generated.git") : given;
        if (given == null) {
            GeneratedProject.withCommits(repository, 1000);
        }
        Checkout checkout = new Checkout(repository, scratch);
        checkout.checkOutSources();
        CountingSink sink = new CountingSink();
        Progress warnings = System.err::println;
        double extraction = Stopwatch.once(() -> {
            List<ModelKind> kinds = List.of(new JavaKind(List.of()));
            try (GitSource source = GitSource.open(repository, kinds, ReadOptions.EVERYTHING, warnings)) {
                source.wholeHistory().writeTo(sink);
            }
        });

        System.out.println(sink + "; heap limit " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB");
        Stopwatch.printRatio(
                "extracting all commits / ECJ process on HEAD, default JVM", extraction, compile(checkout, List.of()));
        Stopwatch.printRatio(
                "extracting all commits / the same with the launcher's JVM options",
                extraction,
                compile(checkout, List.of(Processes.jvmOptions())));
    }

    private static double compile(Checkout checkout, List<String> jvmOptions) {
        return Stopwatch.median(DoubleStream.generate(() -> Stopwatch.once(() -> checkout.compileWithEcj(jvmOptions)))
                .limit(3)
                .toArray());
    }
}
