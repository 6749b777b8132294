package dev.mergescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.History;
import dev.mergescope.MergeFinding;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Progress;
import dev.mergescope.Violation;
import dev.mergescope.internal.commits.ReadOptions;
import dev.mergescope.internal.commits.Since;
import dev.mergescope.internal.forecast.ForecastScope;
import dev.mergescope.internal.forecast.Forecaster;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.pipeline.BorrowedDatabase;
import dev.mergescope.internal.pipeline.CheckPipeline;
import dev.mergescope.internal.pipeline.CheckScope;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.pipeline.TemporaryStore;
import dev.mergescope.result.Branch;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.BusyFile;
import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Screening and the cache may only skip work. Run with {@code -Dseeds=N} for more. */
class ScreeningTest {
    private static final ForecastScope ALL_BRANCHES = Forecasts.allBranches(false);
    private static final CheckScope ALL_TIPS = new CheckScope(
            List.of("tips"), Optional.empty(), Since.EVER, false, false, false, UnaryOperator.identity());

    /** For each kind, the relationship types that users' rules can follow. */
    private static final Map<String, List<String>> STEPS = Map.of(
            "java", List.of("declares", "calls|uses", "extends|implements", "overrides|returns"),
            "keys", List.of("DECLARED_IN", "IN_FOLDER", "TAKES_KEY", "REFERS_TO|DECLARED_IN"),
            "builds", List.of("aggregates|requiresModule", "aggregates"),
            "xmi", List.of("packagedElement", "elementImport|importedElement"));

    @TempDir
    Path folder;

    @TempDir
    Path cache;

    static Stream<Arguments> kindsAndSeeds() {
        return STEPS.keySet().stream()
                .sorted()
                .flatMap(kind ->
                        IntStream.range(0, Integer.getInteger("seeds", 1)).mapToObj(seed -> Arguments.of(kind, seed)));
    }

    @ParameterizedTest(name = "{0}, seed {1}")
    @MethodSource("kindsAndSeeds")
    void screenedRunsFindWhatUnscreenedOnesDo(String kind, int seed) {
        RandomBranches.in(folder, kind, seed, 8);
        List<Rule> rules = randomRules(STEPS.get(kind), new Random(seed));

        List<String> unscreened = forecast(setup(rules, Forecaster.ANALYSES).unscreened());

        assertThat(forecast(setup(rules, Forecaster.ANALYSES))).isEqualTo(unscreened);
        // Without the rule that has a path, only the elements near the changes are stored.
        assertThat(forecast(setup(
                        rules.stream()
                                .filter(rule -> !rule.name().equals("random-2"))
                                .toList(),
                        Forecaster.ANALYSES)))
                .isEqualTo(unscreened.stream()
                        .filter(line -> !line.contains("random-2"))
                        .toList());
        assertThat(cachedForecast(setup(List.of(), Forecaster.ANALYSES))).isEqualTo(withoutUsersRules(unscreened));
        assertThat(cachedForecast(withoutStore())).isEqualTo(withoutUsersRules(unscreened));
        assertThat(check(setup(List.of(), EnumSet.allOf(Analysis.class))))
                .isEqualTo(check(setup(List.of(), EnumSet.allOf(Analysis.class)).unscreened()));
        if (seed == 0) {
            assertThat(unscreened)
                    .anyMatch(line -> line.startsWith("error"))
                    .anyMatch(line -> line.contains("random-"));
        }
    }

    @ParameterizedTest(name = "{0}, seed {1}")
    @MethodSource("kindsAndSeeds")
    void theCacheOfAnEarlierTrunkChangesNoForecast(String kind, int seed) throws IOException {
        RandomBranches.in(folder, kind, seed, 8);
        cachedForecast(setup(List.of(), Forecaster.ANALYSES));
        Path heads = folder.resolve("refs/heads");

        for (String landed : List.of("b1", "b4")) {
            Files.copy(heads.resolve(landed), heads.resolve("main"), StandardCopyOption.REPLACE_EXISTING);

            assertThat(cachedForecast(setup(List.of(), Forecaster.ANALYSES)))
                    .isEqualTo(forecast(setup(List.of(), Forecaster.ANALYSES)));
        }
    }

    @Test
    void aBranchIsJudgedAgainOnceTheTrunkMovesIntoItsReach() {
        TestRepository repository = TestRepository.bare(folder);
        String start = "syntax = 'proto3'; ";
        repository.commit("main").write("fee.proto", start + "message Fee {}").create();
        repository
                .branch("pay", "main")
                .commit("pay")
                .write("pay.proto", start + "import 'fee.proto'; message Pay { Fee fee = 1; }")
                .create();
        assertThatThrownBy(() -> cachedForecast(withoutStore())).hasMessage("nothing should be stored");
        List<String> sound = cachedForecast(setup(List.of(), Forecaster.ANALYSES));

        for (String other : List.of("Tax", "Tip")) {
            repository
                    .commit("main")
                    .write(other + ".proto", start + "message " + other + " {}")
                    .create();
            assertThat(cachedForecast(withoutStore())).isEqualTo(sound);
        }

        repository.commit("main").delete("fee.proto").create();
        assertThat(cachedForecast(setup(List.of(), Forecaster.ANALYSES))).anyMatch(line -> line.startsWith("error"));
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void soDoTheyWhereAllBranchesEditOneFile(int seed) {
        BusyFile.withRandomEdits(folder, seed, 14);
        List<String> unscreened = forecast(setup(List.of(), Forecaster.ANALYSES).unscreened());

        assertThat(forecast(setup(List.of(), Forecaster.ANALYSES)))
                .isEqualTo(unscreened)
                .anyMatch(line -> line.startsWith("error"));
    }

    @Test
    void editsToSeparateMethodsAreNotMergedInPairs() {
        int branches = 30;
        BusyFile.withSeparateEdits(folder, 100, branches);
        try (Forecaster forecaster = Forecaster.once(folder, withoutStore())) {
            GitRepository repository = forecaster.repository();

            assertThat(forecaster.forecast(ALL_BRANCHES).branches())
                    .hasSize(branches)
                    .allMatch(branch -> branch.position().isPresent());
            String trunk = new Refs(repository).resolve("main").commit();
            String blob =
                    repository.files(trunk, path -> true).values().iterator().next();
            assertThat(repository.bytesInMemory())
                    .isLessThan(2 * branches * repository.size(blob).orElseThrow());
        }
    }

    /** They are warnings, so that the order is the same with them and without. */
    private static List<Rule> randomRules(List<String> steps, Random random) {
        List<Rule> rules = new ArrayList<>();
        for (int number = 0; number < 5; number++) {
            String one = steps.get(random.nextInt(steps.size()));
            String other = steps.get(random.nextInt(steps.size()));
            String pattern = List.of(
                            "MATCH (a)-[:%s]->(b)<-[:%s]-(c) RETURN a, b, c",
                            "MATCH (a)-[:%s]-(b) WHERE NOT ()-[:%s]->(a) RETURN a",
                            "MATCH (a)-[:%s*]->(b)-[:%s]-(c) RETURN a, c",
                            "MATCH (a) WHERE COUNT { (a)<-[:%s]-() } = 1 AND NOT (a)-[:%s]->() RETURN a",
                            "MATCH (a)-[:%s]->(b) WHERE NOT EXISTS { (a)<-[:%s]-(c) WHERE NOT (c)-->(b) } RETURN a, b")
                    .get(number)
                    .formatted(one, other);
            rules.add(Rule.parse("// rule: random-" + number + "\n// severity: warning\n" + pattern));
        }
        return rules;
    }

    private static List<String> withoutUsersRules(List<String> lines) {
        return lines.stream().filter(line -> !line.contains("random-")).toList();
    }

    private static Setup setup(List<Rule> rules, Set<Analysis> analyses) {
        return Setup.of(
                Map.of(),
                ReadOptions.EVERYTHING,
                new RuleChoice(rules, Set.of(), analyses),
                () -> new BorrowedDatabase(TestDatabase.emptied()),
                warning -> {});
    }

    /** A forecast that has to match a rule fails with it. */
    private static Setup withoutStore() {
        TemporaryStore absent = new TemporaryStore() {
            @Override
            public MultiVersionModel fill(History history, Progress progress) {
                throw new AssertionError("nothing should be stored");
            }

            @Override
            public void close() {}
        };
        return Forecasts.setup(absent);
    }

    @Test
    void theVerdictOfAToolThatFailedIsNotKept() {
        BusyFile.withSeparateEdits(folder, 2, 1);
        Setup sound = withoutStore();
        List<FileKind> failing = sound.kinds().stream()
                .map(kind -> (FileKind) Proxy.newProxyInstance(
                        FileKind.class.getClassLoader(),
                        new Class<?>[] {FileKind.class},
                        (proxy, method, arguments) -> {
                            if (method.getName().equals("validate")) {
                                throw new IllegalStateException("the disk is full");
                            }
                            return method.getName().equals("equals")
                                    ? proxy == arguments[0]
                                    : method.invoke(kind, arguments);
                        }))
                .toList();
        Setup troubled = new Setup(
                failing, sound.reading(), sound.rules(), sound.stores(), sound.progress(), sound.outside(), true);

        assertThat(cachedForecast(troubled).toString()).contains("the disk is full");
        assertThat(cachedForecast(withoutStore())).isEqualTo(forecast(withoutStore()));
    }

    private List<String> cachedForecast(Setup setup) {
        return forecast(setup, Optional.of(cache));
    }

    private List<String> forecast(Setup setup) {
        return forecast(setup, Optional.empty());
    }

    private List<String> forecast(Setup setup, Optional<Path> kept) {
        try (Forecaster forecaster = Forecaster.once(folder, setup, kept, List.of())) {
            Forecast forecast = forecaster.forecast(ALL_BRANCHES);
            return Stream.concat(
                            forecast.branches().stream().map(Branch::toString),
                            forecast.findings().stream()
                                    .map(finding -> line(finding) + forecast.branchesOf(finding))
                                    .sorted())
                    .toList();
        }
    }

    /** A built-in note tells of a merge that works, so it is no verdict. */
    private List<String> check(Setup setup) {
        CheckResult result = new CheckPipeline(setup, ALL_TIPS).ofRepository(folder);
        return Stream.concat(
                        result.unjudged().stream().map(Unjudged::toString),
                        result.findings().stream()
                                .filter(finding -> finding.level() != Level.NOTE)
                                .map(finding -> line(finding)
                                        + (finding instanceof Violation violation
                                                ? violation.versions()
                                                : ((MergeFinding) finding).merges())))
                .sorted()
                .toList();
    }

    private static String line(Finding finding) {
        return finding.level() + " " + Findings.ruleOf(finding).orElse("conflict") + " " + finding.message() + " "
                + finding.locations();
    }
}
