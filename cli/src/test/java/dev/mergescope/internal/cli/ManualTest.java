package dev.mergescope.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.Check;
import dev.mergescope.Finding;
import dev.mergescope.MergeStrategy;
import dev.mergescope.Model;
import dev.mergescope.ModelStore;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.history.HistoryFile;
import dev.mergescope.repository.CheckOptions;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.Forecast;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.TestDatabase;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Driver;

/** Runs the examples of the docs. */
class ManualTest {
    private static final Pattern RULE = Pattern.compile("```cypher\n(.*?)```\n(?:```text\n(.*?)```)?", Pattern.DOTALL);

    private static String read(String file) throws IOException {
        return Files.readString(Path.of("..", file));
    }

    private static String block(String page, String language) throws IOException {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(read(page))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    @Test
    void eachRuleOfTheCookbookFindsWhatStandsBelowIt() throws IOException {
        Run.store(read("examples/cookbook/history.jsonl"));
        // Those for a repository's files are run by that kind's tests.
        List<MatchResult> recipes = RULE.matcher(read("docs/cookbook.md"))
                .results()
                .filter(recipe -> !recipe.group(1).contains("RepositoryFile"))
                .toList();

        assertThat(recipes).hasSizeGreaterThanOrEqualTo(10).allSatisfy(recipe -> {
            Run run = Run.onServer(recipe.group(1), "check", "--rules", "-");
            assertThat(run.err()).isEmpty();
            assertThat(run.out().lines().filter(line -> line.matches("(error|warning|note) .*")))
                    .containsExactlyElementsOf(recipe.group(2).lines().toList());
        });
    }

    @Test
    void eachRuleOfTheReferenceFindsSomething() throws IOException {
        Run.store(read("examples/cookbook/history.jsonl"));

        assertThat(RULE.matcher(read("docs/rules.md")).results()).isNotEmpty().allSatisfy(example -> {
            Run run = Run.onServer(example.group(1), "check", "--rules", "-", "--format", "jsonl");
            assertThat(run.err()).isEmpty();
            assertThat(run.out()).contains("violation\"");
        });
    }

    @Test
    void theReadmeShowsTheForecastOfItsExampleAndTheApiGivesTheSame(@TempDir Path folder) throws Exception {
        Path shop = folder.resolve("shop");
        assertThat(new ProcessBuilder("../examples/busy-shop/create", shop.toString())
                        .start()
                        .waitFor())
                .isZero();
        Path lines = folder.resolve("forecast.jsonl");
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        Run run = Run.of(Map.of(), "", "forecast", shop.toString(), "--also", "jsonl=" + lines);
        repositoryScript(new Mergescope().storeIn(TestDatabase.emptied()), shop, new PrintStream(out, true, UTF_8));

        assertThat(run).isEqualTo(new Run(1, block("README.md", "text"), ""));
        assertThat(Files.readAllLines(lines)).hasSize(7);
        assertThat(out.toString(UTF_8)).isEqualToNormalizingNewlines(block("docs/repository-api.md", "text"));
        assertThat(read("cli/src/test/java/dev/mergescope/internal/cli/ManualTest.java"))
                .containsIgnoringWhitespaces(block("docs/repository-api.md", "java"));
    }

    @Test
    void thePageOnModelsShowsTheForecastOfItsExample(@TempDir Path folder) throws Exception {
        Path ferries = folder.resolve("ferries");
        assertThat(new ProcessBuilder("../examples/ferries/create", ferries.toString())
                        .start()
                        .waitFor())
                .isZero();

        assertThat(Run.of(Map.of(), "", "forecast", ferries.toString()))
                .isEqualTo(new Run(1, block("docs/models.md", "text"), ""));
    }

    private static void repositoryScript(Mergescope mergescope, Path shop, PrintStream out) {
        CheckResult result = mergescope.check(shop, new CheckOptions().into("main"));
        for (Finding finding : result.findings()) {
            out.println(finding.level() + " in " + finding.locations().get(0).path() + ": " + finding.message());
        }

        Forecast forecast = mergescope.forecast(shop);
        forecast.branches().forEach(branch -> out.println(branch.name() + " " + branch.status()));
        forecast.findings().forEach(finding -> out.println("together: " + forecast.branchesOf(finding)));
    }

    @Test
    void theHistoryExampleImports() throws IOException {
        Run.store(block("docs/history-format.md", "json"));

        assertThat(Run.onServer("", "check").out())
                .contains("main adds the superclass edge from c2 to c1, but topic deletes c1");
    }

    @Test
    void theScriptIsTheOneInTheDocsAndPrintsWhatTheySay() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        script(TestDatabase.emptied(), Path.of("../examples"), new PrintStream(out, true, UTF_8));

        assertThat(out.toString(UTF_8)).isEqualToNormalizingNewlines(block("docs/api.md", "text"));
        assertThat(read("cli/src/test/java/dev/mergescope/internal/cli/ManualTest.java"))
                .containsIgnoringWhitespaces(block("docs/api.md", "java"));
    }

    private static void script(Driver driver, Path examples, PrintStream out) {
        ModelStore store = ModelStore.on(driver);
        store.importHistory(HistoryFile.read(examples.resolve("paper/history.jsonl")));
        MultiVersionModel model = store.open();

        Rule rule = Rule.pattern("unique-superclass")
                .node("c", "Class")
                .node("a", "Class")
                .node("b", "Class")
                .edge("c", "superclass", "a")
                .edge("c", "superclass", "b")
                .message("{c} extends both {a} and {b}")
                .build();

        Check check = model.check(Scope.all());
        out.println(check.violations(rule).count() + " violations in versions");
        check.conflicts().forEach(conflict -> out.println(conflict.message()));
        check.mergeViolations(rule).forEach(found -> out.println(found.message() + " in " + found.merges()));

        out.println("M2 removes " + model.diff("M1", "M2").remove());
        Model merged = model.merge("M2", "M3", MergeStrategy.INSERTION).model();
        out.println(model.project("M3").edges().size() + " edges in M3, "
                + merged.edges().size() + " merged");
    }
}
