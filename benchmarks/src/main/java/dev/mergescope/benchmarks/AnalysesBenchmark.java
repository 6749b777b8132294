package dev.mergescope.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Check;
import dev.mergescope.Conflict;
import dev.mergescope.Edge;
import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeViolation;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.Version;
import dev.mergescope.Violation;
import dev.mergescope.history.HistoryFile;
import dev.mergescope.internal.comb.Combiner;
import dev.mergescope.internal.comb.Delta;
import dev.mergescope.internal.embedded.TemporaryFolder;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.Item;
import dev.mergescope.testdata.NaiveMerge;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "analyses", description = "The three analyses against one version or merge at a time, warm.")
final class AnalysesBenchmark implements Callable<Integer> {
    private static final int RUNS = 9;

    @Mixin
    Workload workload;

    @Option(
            names = "--sample",
            description = "How many evenly spaced versions and merges the baselines take (default: 10).")
    int sampleSize = 10;

    @Override
    public Integer call() throws IOException {
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            Delta delta = Combiner.combine(HistoryFile.read(workload.history(scratch.path())));
            try (RunningStore store = new RunningStore(delta)) {
                new Run(store, store.open(), new SingleModels(delta), workload.rules(), sampleSize).measure();
            }
        }
        return 0;
    }

    private record Run(
            RunningStore store, MultiVersionModel model, SingleModels singles, List<Rule> rules, int sampleSize) {
        private Check check() {
            return model.check(Scope.all().inherited());
        }

        void measure() {
            System.out.printf(
                    Locale.ROOT,
                    "%,d versions, %,d merges; baselines from %d of each, scaled up%n",
                    model.versions().size(),
                    check().merges().size(),
                    sampleSize);
            shareOfJava();
            Map<String, List<Rule>> groups = new LinkedHashMap<>(Map.of("the plain patterns", rules));
            Workload.FURTHER_RULES.stream()
                    .filter(rule -> check().warnings(rule).isEmpty())
                    .forEach(rule -> groups.put(rule.name(), List.of(rule)));
            Map<String, Double> ours = new HashMap<>();
            groups.forEach((name, group) -> ours.put(name, timeEach(group, Check::violations)));
            double inMerges = timeEach(rules, Check::mergeViolations);
            conflicts();
            OneAtATime baseline = new OneAtATime(store.driver(), model.types());
            versionBaselines(baseline, groups)
                    .forEach((name, seconds) -> Stopwatch.printRatio(
                            "Violations, " + name + ": one at a time / all", seconds, requireNonNull(ours.get(name))));
            Stopwatch.printRatio("Merge violations: one at a time / all", mergeBaseline(baseline), inMerges);
        }

        private double timeEach(List<Rule> group, BiFunction<Check, Rule, Stream<? extends Finding>> analysis) {
            return Stopwatch.warm(RUNS, () -> {
                Check check = check();
                List<Finding> findings = new ArrayList<>();
                group.forEach(rule -> analysis.apply(check, rule).forEach(findings::add));
            });
        }

        /** From opening the model on, so that it includes the version graph, the lives and pre^C. */
        private void shareOfJava() {
            Runnable all = () -> RunningStore.checkAll(store.open().check(Scope.all()), rules);
            IntStream.range(0, 2 * RUNS).forEach(run -> all.run());
            double before = store.querySeconds();
            double total = Stopwatch.once(() -> IntStream.range(0, RUNS).forEach(run -> all.run()));
            double queries = store.querySeconds() - before;
            Stopwatch.printRatio("Presence and triplets / queries", (total - queries) / RUNS, queries / RUNS);
        }

        private Map<String, Double> versionBaselines(OneAtATime baseline, Map<String, List<Rule>> groups) {
            Map<Rule, List<Violation>> found = new HashMap<>();
            groups.values()
                    .forEach(group -> group.forEach(
                            rule -> found.put(rule, check().violations(rule).toList())));
            Map<String, Double> seconds = new LinkedHashMap<>();
            List<Version> sample = sample(model.versions());
            for (Version version : sample) {
                baseline.load(singles.version(version.name()));
                groups.forEach((name, group) -> group.forEach(rule -> {
                    var expected = requireNonNull(found.get(rule)).stream()
                            .filter(finding -> finding.versions().contains(version.name()))
                            .map(Violation::match);
                    seconds.merge(
                            name,
                            baseline.time(rule, expected, version.name())
                                    * model.versions().size()
                                    / sample.size(),
                            Double::sum);
                }));
            }
            return seconds;
        }

        private double mergeBaseline(OneAtATime baseline) {
            List<MergeViolation> found =
                    rules.stream().flatMap(check()::mergeViolations).toList();
            List<Merge> merges = check().merges();
            double seconds = 0;
            for (Merge merge : sample(merges)) {
                baseline.load(singles.merge(merge).favouringDeletion());
                for (Rule rule : rules) {
                    var expected = found.stream()
                            .filter(finding -> finding.rule().equals(rule.name())
                                    && finding.merges().contains(merge))
                            .map(MergeViolation::match);
                    seconds += baseline.time(rule, expected, merge.toString());
                }
            }
            return seconds * merges.size() / sample(merges).size();
        }

        private void conflicts() {
            List<Conflict> found = new ArrayList<>();
            double ours = Stopwatch.warm(RUNS, () -> {
                found.clear();
                check().conflicts().forEach(found::add);
            });
            List<Merge> merges = check().merges();
            double seconds = 0;
            for (Merge merge : sample(merges)) {
                NaiveMerge naive = singles.merge(merge);
                Set<NaiveMerge.Conflict> expected = found.stream()
                        .filter(conflict -> conflict.merges().contains(merge))
                        .map(Run::naive)
                        .collect(Collectors.toSet());
                Stopwatch.requireEqual(expected, naive.conflicts(), merge.toString());
                seconds += Stopwatch.warm(RUNS, naive::conflicts);
            }
            Stopwatch.printRatio(
                    "Conflicts: diffing each merge in memory / all",
                    seconds * merges.size() / sample(merges).size(),
                    ours);
        }

        private static NaiveMerge.Conflict naive(Conflict conflict) {
            if (conflict.insertion() instanceof Conflict.NewValue value) {
                return new NaiveMerge.Conflict(
                        new Item.Value(conflict.node(), value.attribute(), value.value()), conflict.node());
            }
            Edge edge = ((Conflict.NewEdge) conflict.insertion()).edge();
            return new NaiveMerge.Conflict(
                    new Item.Edge(edge.id(), edge.type(), edge.source(), edge.target()), conflict.node());
        }

        /** The middle item of each of some equal stretches. */
        private <T> List<T> sample(List<T> all) {
            int size = Math.min(sampleSize, all.size());
            return IntStream.range(0, size)
                    .mapToObj(i -> all.get((int) ((2L * i + 1) * all.size() / (2L * size))))
                    .toList();
        }
    }
}
