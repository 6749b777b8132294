package dev.mergescope.benchmarks.javacode;

import dev.mergescope.benchmarks.CountingSink;
import dev.mergescope.benchmarks.Processes;
import dev.mergescope.benchmarks.Stopwatch;
import dev.mergescope.internal.embedded.TemporaryFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "java-history",
        description = "Extracting every commit of a Java repository, against compiling its newest one with ECJ.")
public final class JavaHistoryBenchmark implements Callable<Integer> {
    @Mixin
    JavaWorkload workload;

    /** Both sides start in a JVM that has compiled no Java yet. */
    @Override
    public Integer call() throws IOException {
        try (TemporaryFolder folder = new TemporaryFolder()) {
            measure(folder.path());
        }
        return 0;
    }

    private void measure(Path scratch) {
        Path repository = workload.repository(scratch);
        Checkout checkout = new Checkout(repository, scratch);
        checkout.checkOutSources();
        CountingSink sink = new CountingSink();
        double extraction = Stopwatch.once(
                () -> JavaWorkload.historyOf(repository, System.err::println).writeTo(sink));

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
