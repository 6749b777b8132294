package dev.mergescope.benchmarks.javacode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.mergescope.Merge;
import dev.mergescope.benchmarks.Processes;
import dev.mergescope.benchmarks.Stopwatch;
import dev.mergescope.internal.embedded.TemporaryFolder;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.kind.Pair;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "java-pairs",
        description = "Checking all pairs of a Java repository's branches, against git merge and javac for each.")
public final class JavaPairsBenchmark implements Callable<Integer> {
    @Parameters(arity = "0..1", description = "A repository (default: 30 generated branches of 100,000 lines).")
    @Nullable
    Path given;

    @Option(names = "--sample", description = "How many pairs the baseline merges and compiles (default: 5).")
    int sample = 5;

    @Override
    public Integer call() throws IOException {
        try (TemporaryFolder folder = new TemporaryFolder()) {
            measure(folder.path());
        }
        return 0;
    }

    private void measure(Path scratch) throws IOException {
        Path repository = given == null ? scratch.resolve("generated.git") : given;
        if (given == null) {
            GeneratedProject.withBranches(repository, 30);
        }
        Path findings = scratch.resolve("findings.jsonl");
        double ours = new Processes(scratch)
                .mergescope(
                        "check",
                        repository.toString(),
                        "--format",
                        "jsonl",
                        "--fail-on",
                        "never",
                        "--output",
                        findings.toString());
        Set<Set<String>> broken = brokenPairs(findings);
        List<Merge> pairs = pairsOf(repository);
        List<Merge> sampled = sampleOf(pairs, broken);
        Checkout checkout = new Checkout(repository, scratch);
        double baseline = Stopwatch.once(() -> sampled.forEach(pair -> mergeAndCompile(pair, checkout, broken)));
        System.out.println(pairs.size() + " pairs, " + broken.size() + " broken; the baseline is scaled up from "
                + sampled.size());
        Stopwatch.printRatio(
                "git merge and javac for each pair / check, whole process",
                baseline / sampled.size() * pairs.size(),
                ours);
    }

    /** Only the generated project is known to compile without libraries, so only there can the answers be compared. */
    private void mergeAndCompile(Merge pair, Checkout checkout, Set<Set<String>> broken) {
        boolean clean = checkout.merge(pair.left(), pair.right());
        boolean compiles = checkout.compilesWithJavac();
        if (given == null && clean) {
            Stopwatch.requireEqual(broken.contains(Set.of(pair.left(), pair.right())), !compiles, pair.toString());
        }
    }

    /** At random, but with one broken pair among them. It shortens the baseline, since javac stops early. */
    private List<Merge> sampleOf(List<Merge> pairs, Set<Set<String>> broken) {
        List<Merge> shuffled = new ArrayList<>(pairs);
        Collections.shuffle(shuffled, new Random(1));
        shuffled.stream()
                .filter(pair -> broken.contains(Set.of(pair.left(), pair.right())))
                .findFirst()
                .ifPresent(pair -> Collections.swap(shuffled, 0, shuffled.indexOf(pair)));
        return shuffled.subList(0, Math.min(sample, shuffled.size()));
    }

    private static Set<Set<String>> brokenPairs(Path findings) throws IOException {
        Set<Set<String>> broken = new HashSet<>();
        ObjectMapper json = new ObjectMapper();
        for (String line : Files.readAllLines(findings)) {
            JsonNode finding = json.readTree(line);
            if (finding.path("level").asText().equals("error")) {
                finding.path("merges")
                        .forEach(merge -> broken.add(Set.of(
                                merge.path("left").asText(), merge.path("right").asText())));
            }
        }
        return broken;
    }

    private static List<Merge> pairsOf(Path folder) throws IOException {
        try (GitRepository repository = GitRepository.open(folder, PathFilter.ALL)) {
            return Pair.group(repository.graph().merges(new Refs(repository).tips(), Optional.empty())).stream()
                    .map(same -> same.get(0))
                    .toList();
        }
    }
}
