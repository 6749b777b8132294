package dev.mergescope.benchmarks.javacode;

import dev.mergescope.benchmarks.Processes;
import dev.mergescope.benchmarks.Stopwatch;
import dev.mergescope.internal.embedded.TemporaryFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "repository",
        description =
                "A cold check or forecast of real repositories in a 2 GiB heap, against one compile of each one's HEAD.")
public final class RepositoryBenchmark implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "check|forecast|replay")
    String command;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "REPOSITORY")
    List<Path> repositories;

    @Option(names = "--runs", description = "The median of how many counts (default: 3).")
    int runs = 3;

    @Option(names = "--pass", paramLabel = "OPTION", description = "For the command, as in --pass=--since=2026-01-01.")
    List<String> passed = new ArrayList<>();

    @Option(names = "--padded", description = "Also with ten times as many Java files, which no branch touches.")
    boolean padded;

    @Option(
            names = "--pushed",
            paramLabel = "BRANCH",
            description = "Also with a cache that lacks this branch, and with a full one.")
    @Nullable
    String pushed;

    @Option(names = "--moved", description = "Also with a cache from before the trunk's last commit.")
    boolean moved;

    @Option(
            names = "--build",
            paramLabel = "COMMAND",
            description = "Also against merging each branch and running this, in a work tree that it has built before.")
    @Nullable
    String build;

    @Option(names = "--sample", description = "For --build, evenly spaced branches that stand for all (default: 6).")
    int sample = 6;

    @Option(names = "--model-files", description = "Only what model files add to the time for Java alone.")
    boolean modelFiles;

    @Option(
            names = "--more-branches",
            paramLabel = "REPOSITORY",
            description = "Also the same project with more branches.")
    @Nullable
    Path moreBranches;

    @Override
    public Integer call() throws IOException {
        for (Path repository : repositories) {
            try (TemporaryFolder folder = new TemporaryFolder()) {
                if (modelFiles) {
                    measureModelFiles(repository.toAbsolutePath(), folder.path());
                } else {
                    measure(repository.toAbsolutePath(), folder.path());
                }
            }
        }
        return 0;
    }

    private void measure(Path repository, Path scratch) throws IOException {
        Checkout checkout = new Checkout(repository, scratch);
        checkout.checkOutSources();
        double compile = median(() -> Stopwatch.once(checkout::compileOnce));
        double ours = time(repository, scratch);
        String what = command + " " + repository.getFileName();
        Stopwatch.printRatio(
                what + " (" + Files.readAllLines(reportIn(scratch)).size() + " lines) / one compile", ours, compile);

        if (build != null) {
            Stopwatch.printRatio(
                    "merging and building each branch / " + what, checkout.buildEachBranch(build, sample), ours);
        }
        if (pushed != null) {
            String cache = "--cache=" + scratch.resolve("cache");
            once(repository, scratch, cache, "--exclude-branches=" + pushed);
            Stopwatch.printRatio(what + " after a push / one compile", once(repository, scratch, cache), compile);
            Stopwatch.printRatio(
                    what + " again / one compile", median(() -> once(repository, scratch, cache)), compile);
        }
        if (moved) {
            String cache = "--cache=" + scratch.resolve("moved");
            Path before = checkout.mirrorBeforeLastCommit(repository);
            once(before, scratch, cache);
            Stopwatch.printRatio(
                    what + " after the trunk's last landing / one compile", once(repository, scratch, cache), compile);
        }
        if (padded) {
            Path larger = PaddedRepository.of(repository, scratch.resolve("padded.git"), 9);
            Stopwatch.printRatio(what + " with ten times the files / as it is", time(larger, scratch), ours);
        }
        if (moreBranches != null) {
            Stopwatch.printRatio(
                    command + " " + moreBranches.getFileName() + " / " + repository.getFileName(),
                    time(moreBranches, scratch),
                    ours);
        }
    }

    /** The two take turns, so that a slow minute of the machine costs both alike. */
    private void measureModelFiles(Path repository, Path scratch) {
        double[] both = new double[runs];
        double[] java = new double[runs];
        for (int run = 0; run < runs; run++) {
            both[run] = once(repository, scratch, "--model=java", "--model=xmi");
            java[run] = once(repository, scratch, "--model=java");
        }
        Stopwatch.printRatio(
                command + " with model files / Java alone", Stopwatch.median(both), Stopwatch.median(java));
    }

    private double time(Path repository, Path scratch) {
        return median(() -> once(repository, scratch));
    }

    private double once(Path repository, Path scratch, String... options) {
        Processes processes = new Processes(scratch, Map.of("JAVA_OPTS", "-Xmx2g"));
        List<String> arguments =
                new ArrayList<>(List.of(command, repository.toString(), "--output=" + reportIn(scratch)));
        arguments.addAll(command.equals("replay") ? List.of() : List.of("--fail-on=never"));
        arguments.addAll(passed);
        arguments.addAll(List.of(options));
        return processes.mergescope(arguments.toArray(String[]::new));
    }

    private static Path reportIn(Path scratch) {
        return scratch.resolve("report.txt");
    }

    private double median(DoubleSupplier seconds) {
        return Stopwatch.median(DoubleStream.generate(seconds).limit(runs).toArray());
    }
}
