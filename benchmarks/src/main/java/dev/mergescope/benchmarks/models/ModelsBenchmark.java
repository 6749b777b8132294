package dev.mergescope.benchmarks.models;

import dev.mergescope.benchmarks.CountingSink;
import dev.mergescope.benchmarks.Stopwatch;
import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.commits.ReadOptions;
import dev.mergescope.internal.embedded.TemporaryFolder;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.xmi.XmiKind;
import dev.mergescope.internal.xmi.xml.Content;
import dev.mergescope.internal.xmi.xml.ModelXml;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Extraction against the least that any reader of the same history must do. */
@Command(
        name = "models",
        description = "Extracting a history of model files, against a bare streaming parse of its distinct blobs.")
public final class ModelsBenchmark implements Callable<Integer> {
    private static final int RUNS = 5;

    @Parameters(arity = "0..1", description = "A git repository (default: a generated coArchi one; needs git).")
    @Nullable
    Path repository;

    private final XmiKind kind = new XmiKind(List.of());
    private long parserNanos;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (TemporaryFolder folder = new TemporaryFolder()) {
            measure(repository != null ? repository : ArchiRepository.packedIn(folder.path()));
        }
        return 0;
    }

    private void measure(Path folder) {
        CountingSink commits = extract(folder);
        List<String> blobs = modelBlobs(folder, commits);
        double[] ours = new double[RUNS];
        double[] bare = new double[RUNS];
        double[] parserAlone = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            ours[run] = Stopwatch.once(
                    () -> Stopwatch.requireEqual(extract(folder).changes(), commits.changes(), "two runs"));
            parserNanos = 0;
            bare[run] = Stopwatch.once(() -> parse(folder, blobs));
            parserAlone[run] = parserNanos / 1e9;
        }
        System.out.printf(
                Locale.ROOT,
                "%,d commits, %,d distinct blobs, %,d elements added, removed or changed; heap of %d MiB%n",
                commits.versions().size(),
                blobs.size(),
                commits.changes(),
                Runtime.getRuntime().maxMemory() >> 20);
        Stopwatch.printRatio(
                "extraction / streaming each blob from git through the parser",
                Stopwatch.median(ours),
                Stopwatch.median(bare));
        Stopwatch.printRatio(
                "extraction / the parser's share of that", Stopwatch.median(ours), Stopwatch.median(parserAlone));
    }

    private CountingSink extract(Path folder) {
        CountingSink commits = new CountingSink();
        try (GitSource source = GitSource.open(folder, List.of(kind), ReadOptions.EVERYTHING, warning -> {})) {
            source.wholeHistory().writeTo(commits);
        }
        return commits;
    }

    private List<String> modelBlobs(Path folder, CountingSink commits) {
        ModelXml xml = new ModelXml(Set.of());
        try (GitRepository git = GitRepository.open(folder, PathFilter.ALL)) {
            return commits.versions().stream()
                    .flatMap(version -> git
                            .changes(
                                    version.parents().isEmpty()
                                            ? null
                                            : version.parents().get(0),
                                    version.name(),
                                    kind.descriptor().mayRead())
                            .stream())
                    .map(FileChange::after)
                    .filter(Objects::nonNull)
                    .distinct()
                    .filter(blob -> git.read(blob)
                            .map(xml::read)
                            .filter(Content.Model.class::isInstance)
                            .isPresent())
                    .toList();
        }
    }

    private void parse(Path folder, List<String> blobs) {
        try (GitRepository git = GitRepository.open(folder, PathFilter.ALL)) {
            for (String blob : blobs) {
                byte[] bytes = git.read(blob).orElseThrow();
                long start = System.nanoTime();
                boolean archive = bytes[0] == 'P';
                if (!archive) {
                    XMLStreamReader reader = ModelXml.parser(new ByteArrayInputStream(bytes));
                    while (reader.hasNext()) {
                        reader.next();
                    }
                    reader.close();
                }
                parserNanos += System.nanoTime() - start;
            }
        } catch (IOException | XMLStreamException e) {
            throw new IllegalStateException(e);
        }
    }
}
