package dev.mergescope.benchmarks.javacode;

import dev.mergescope.benchmarks.Processes;
import dev.mergescope.benchmarks.Stopwatch;
import dev.mergescope.internal.embedded.TemporaryFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "watch",
        description = "A watch of real repositories in a 2 GiB heap, while branches and the trunk move.")
public final class WatchBenchmark implements Callable<Integer> {
    private static final int PUSHES_A_LINE = 125;
    private static final int ANSWERS = 7;

    @Parameters(arity = "1..*", paramLabel = "REPOSITORY")
    List<Path> repositories;

    @Option(names = "--pushes", description = "To random branches (default: 40).")
    int pushCount = 40;

    @Option(
            names = "--landings",
            description = "Moves of the trunk, each to the first branch of the order (default: 5).")
    int landingCount = 5;

    @Option(names = "--idle", description = "Seconds without a change (default: 20).")
    int idleSeconds = 20;

    @Override
    public Integer call() throws IOException, InterruptedException {
        for (Path repository : repositories) {
            try (TemporaryFolder folder = new TemporaryFolder()) {
                System.out.println(repository.getFileName());
                measure(repository.toAbsolutePath(), folder.path());
            }
        }
        return 0;
    }

    private void measure(Path repository, Path scratch) throws IOException, InterruptedException {
        Checkout checkout = new Checkout(repository, scratch);
        checkout.checkOutSources();
        double compile = Stopwatch.once(checkout::compileOnce);
        Path mirror = scratch.resolve("mirror.git");
        Pushes pushes = new Pushes(repository, mirror);
        Processes processes = new Processes(scratch, Map.of("JAVA_OPTS", "-Xmx2g"));
        try (RunningWatch watch = new RunningWatch(processes, mirror)) {
            Stopwatch.printRatio("  from a push to the verdict / one compile", push(pushes, watch), compile);
            Stopwatch.printRatio(
                    "  from a move of the trunk to the verdict / one compile", land(pushes, watch), compile);
            double before = watch.processorSeconds();
            TimeUnit.SECONDS.sleep(idleSeconds);
            Stopwatch.printRatio(
                    "  processor time while idle / that time", watch.processorSeconds() - before, idleSeconds);
            double[] answers = new double[ANSWERS];
            double[] starts = new double[ANSWERS];
            for (int run = 0; run < ANSWERS; run++) {
                answers[run] = processes.mergescope("forecast", mirror.toString(), "--fail-on=never");
                starts[run] = processes.mergescope("--version");
            }
            Stopwatch.printRatio(
                    "  a forecast that the watch answers / --version",
                    Stopwatch.median(answers),
                    Stopwatch.median(starts));
            processes.mergescope("forecast", mirror.toString(), "--fail-on=never");
            String answered = Files.readString(processes.log());
            processes.mergescope("forecast", mirror.toString(), "--fail-on=never", "--cold");
            Stopwatch.requireEqual(answered, Files.readString(processes.log()), "the watch and a cold forecast");
        }
    }

    private double push(Pushes pushes, RunningWatch watch) throws IOException, InterruptedException {
        List<String> branches = RunningWatch.branches(watch.forecast(), status -> !status.equals("landed"));
        Random random = new Random(1);
        List<Double> seconds = new ArrayList<>();
        while (seconds.size() < pushCount) {
            String branch = branches.get(random.nextInt(branches.size()));
            String commit = pushes.commitOn(branch);
            pushes.move(branch, commit);
            seconds.add(watch.await(forecast -> forecast.contains(commit)));
            if (seconds.size() % PUSHES_A_LINE == 0) {
                System.out.printf(
                        Locale.ROOT,
                        "  after %,d pushes: %.3f s a push, %.0f MiB of heap, %.1f MiB of store%n",
                        seconds.size(),
                        median(seconds.subList(seconds.size() - PUSHES_A_LINE, seconds.size())),
                        watch.heapMebibytes(),
                        watch.storeMebibytes());
            }
        }
        return median(seconds);
    }

    private double land(Pushes pushes, RunningWatch watch) throws IOException, InterruptedException {
        List<Double> seconds = new ArrayList<>();
        while (seconds.size() < landingCount) {
            String first =
                    RunningWatch.branches(watch.forecast(), "ready"::equals).get(0);
            pushes.move("HEAD", pushes.landingOf(first));
            seconds.add(watch.await(forecast ->
                    RunningWatch.branches(forecast, "landed"::equals).contains(first)));
        }
        return median(seconds);
    }

    private static double median(List<Double> seconds) {
        return Stopwatch.median(seconds.stream().mapToDouble(each -> each).toArray());
    }
}
