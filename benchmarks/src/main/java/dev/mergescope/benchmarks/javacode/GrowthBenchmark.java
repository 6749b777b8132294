package dev.mergescope.benchmarks.javacode;

import dev.mergescope.benchmarks.Processes;
import dev.mergescope.benchmarks.Stopwatch;
import dev.mergescope.internal.embedded.TemporaryFolder;
import dev.mergescope.testdata.git.BusyFile;
import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;

@Command(
        name = "forecast-growth",
        description = "A cold forecast with ten times the branches on one file, and with ten times the Maven modules.")
public final class GrowthBenchmark implements Callable<Integer> {
    private static final int BRANCHES = 20;
    private static final int CLASSES = 5;
    private static final int RUNS = 3;

    @Override
    public Integer call() throws IOException {
        Stopwatch.printRatio(
                "200 branches on one file / 20",
                time(folder -> BusyFile.withSeparateEdits(folder, 300, 10 * BRANCHES)),
                time(folder -> BusyFile.withSeparateEdits(folder, 300, BRANCHES)));
        Stopwatch.printRatio(
                "300 modules / 30", time(folder -> withModules(folder, 300)), time(folder -> withModules(folder, 30)));
        return 0;
    }

    private static double time(Consumer<Path> create) throws IOException {
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            Path repository = scratch.path().resolve("repository.git");
            create.accept(repository);
            Processes processes = new Processes(scratch.path(), Map.of("JAVA_OPTS", "-Xmx2g"));
            return Stopwatch.median(DoubleStream.generate(() -> processes.mergescope("forecast", repository.toString()))
                    .limit(RUNS)
                    .toArray());
        }
    }

    /** Each module uses the one before it. Each branch adds a method to one, and every fourth edits its POM too. */
    private static void withModules(Path folder, int count) {
        TestRepository repository = TestRepository.bare(folder);
        String modules = IntStream.range(0, count)
                .mapToObj("<module>m%d</module>"::formatted)
                .collect(Collectors.joining());
        TestRepository.Commit first = repository
                .commit("main")
                .write("pom.xml", pom("all", "<packaging>pom</packaging><modules>" + modules + "</modules>"));
        for (int module = 0; module < count; module++) {
            first.write("m" + module + "/pom.xml", pomOf(module, ""));
            for (int type = 0; type < CLASSES; type++) {
                write(first, module, type, "");
            }
        }
        first.create();
        for (int module = 0; module < BRANCHES; module++) {
            TestRepository.Commit commit =
                    repository.branch("b" + module, "main").commit("b" + module);
            write(commit, module, 0, "public void added() {}");
            commit.write("m" + module + "/pom.xml", pomOf(module, module % 4 == 0 ? "<name>Named</name>" : ""))
                    .create();
        }
    }

    private static void write(TestRepository.Commit commit, int module, int type, String member) {
        String value = module == 0 ? "1" : "new m%d.C%d().value()".formatted(module - 1, type);
        commit.write(
                "m%1$d/src/main/java/m%1$d/C%2$d.java".formatted(module, type),
                "package m%d;%npublic class C%d {%n    public int value() { return %s; }%n    %s%n}%n"
                        .formatted(module, type, value, member));
    }

    private static String pomOf(int module, String more) {
        String dependency = module == 0 ? "" : "<dependency>" + coordinates("m" + (module - 1)) + "</dependency>";
        return pom(
                "m" + module,
                "<parent>" + coordinates("all") + "</parent>" + more + "<dependencies>" + dependency
                        + "</dependencies>");
    }

    private static String pom(String name, String content) {
        return "<project><modelVersion>4.0.0</modelVersion>" + coordinates(name) + content + "</project>";
    }

    private static String coordinates(String name) {
        return "<groupId>shop</groupId><artifactId>" + name + "</artifactId><version>1</version>";
    }
}
