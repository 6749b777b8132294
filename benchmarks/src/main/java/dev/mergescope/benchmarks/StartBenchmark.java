package dev.mergescope.benchmarks;

import dev.mergescope.internal.embedded.TemporaryFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "start",
        description = "The fixed cost: a check and a forecast of small examples against status on a small store.")
final class StartBenchmark implements Callable<Integer> {
    @Option(names = "--runs", description = "Of each process, in turns; the median counts (default: 5).")
    int runs = 5;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path examples = Path.of(System.getProperty("mergescope.root", "."), "examples");
        try (TemporaryFolder folder = new TemporaryFolder()) {
            String shop = folder.path().resolve("shop").toString();
            String store = folder.path().resolve("store").toString();
            Process create = new ProcessBuilder(examples.resolve("shop/create").toString(), shop)
                    .inheritIO()
                    .start();
            Stopwatch.requireEqual(create.waitFor(), 0, "the exit status of examples/shop/create");
            Processes processes = new Processes(folder.path());
            processes.mergescope(
                    "import", examples.resolve("paper/history.jsonl").toString(), "--store", store);
            double[] check = new double[runs];
            double[] forecast = new double[runs];
            double[] status = new double[runs];
            for (int run = 0; run < runs; run++) {
                check[run] = processes.mergescope("check", shop, "--fail-on", "never");
                forecast[run] = processes.mergescope("forecast", shop, "--fail-on", "never");
                status[run] = processes.mergescope("status", "--store", store);
            }
            Stopwatch.printRatio(
                    "check on examples/shop / status on a small store",
                    Stopwatch.median(check),
                    Stopwatch.median(status));
            Stopwatch.printRatio(
                    "forecast of examples/shop / the same", Stopwatch.median(forecast), Stopwatch.median(status));
        }
        return 0;
    }
}
