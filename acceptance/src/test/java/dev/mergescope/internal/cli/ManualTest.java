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
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.report.Format;
import dev.mergescope.repository.CheckOptions;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.Forecast;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.TestDatabase;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Driver;

/** Runs the examples of the docs. */
class ManualTest {
    private static final Pattern RULE = Pattern.compile("```cypher\n(.*?)```\n(?:```text\n(.*?)```)?", Pattern.DOTALL);

    private static final Pattern LINK = Pattern.compile("]\\((?!http)([\\w./-]*)(?:#([\\w-]+))?\\)");

    private static String read(String file) throws IOException {
        return Files.readString(Path.of("..", file));
    }

    private static List<String> blocks(String page, String language) throws IOException {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(read(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private static String block(String page, String language) throws IOException {
        return blocks(page, language).get(0);
    }

    private static Path example(String name, Path folder) throws Exception {
        Path repository = folder.resolve(name);
        ProcessBuilder create = new ProcessBuilder("../examples/" + name + "/create", repository.toString());
        create.environment().put("SOURCE_DATE_EPOCH", "1768392000");
        assertThat(create.start().waitFor()).isZero();
        return repository;
    }

    @Test
    void eachLinkLeadsToAFileAndAHeading() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
            for (Path page : Stream.concat(Stream.of(Path.of("../README.md")), docs.filter(Files::isRegularFile))
                    .toList()) {
                assertThat(LINK.matcher(Files.readString(page)).results()).allSatisfy(link -> {
                    Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                    assertThat(target).as("%s in %s", link.group(), page).exists();
                    if (link.group(2) != null) {
                        assertThat(Files.readAllLines(target))
                                .as("%s in %s", link.group(), page)
                                .filteredOn(line -> line.startsWith("#"))
                                .map(line -> line.toLowerCase(Locale.ROOT)
                                        .replaceAll("^#+ |[^\\w -]", "")
                                        .replace(' ', '-'))
                                .contains(link.group(2));
                    }
                });
            }
        }
    }

    @Test
    void eachRuleOfTheCookbookFindsWhatStandsBelowItAndEachOfTheReferenceFindsSomething() throws IOException {
        Run.store(read("examples/cookbook/history.jsonl"));
        // Those for a repository's files are run by that kind's tests.
        List<MatchResult> recipes = RULE.matcher(read("docs/cookbook.md"))
                .results()
                .filter(recipe -> !recipe.group(1).contains("RepositoryFile"))
                .toList();
        List<String> examples = RULE.matcher(read("docs/rules.md"))
                .results()
                .map(example -> example.group(1).replaceFirst("// rule: .*\n", ""))
                .toList();
        String rules = recipes.stream().map(recipe -> recipe.group(1)).collect(Collectors.joining())
                + IntStream.range(0, examples.size())
                        .mapToObj(index -> "// rule: example" + index + "\n" + examples.get(index))
                        .collect(Collectors.joining());

        Run run = Run.onServer(rules, "check", "--rules", "-");

        assertThat(run.err()).isEmpty();
        assertThat(recipes).hasSizeGreaterThanOrEqualTo(10);
        assertThat(run.out()
                        .lines()
                        .filter(line -> line.matches("(error|warning|note) .*") && !line.contains("[example")))
                .map(line -> line.replaceFirst(" +", "  "))
                .containsExactlyInAnyOrderElementsOf(recipes.stream()
                        .flatMap(recipe -> recipe.group(2).lines())
                        .toList());
        assertThat(examples)
                .isNotEmpty()
                .allSatisfy(example -> assertThat(run.out()).contains("[example" + examples.indexOf(example) + "]"));
    }

    @Test
    @Tag("tools")
    void theReadmeShowsTheForecastOfItsExampleAndTheApiGivesTheSame(@TempDir Path folder) throws Exception {
        Path shop = example("busy-shop", folder);
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        Forecast forecast = repositoryScript(
                new Mergescope().storeIn(TestDatabase.emptied()), shop, new PrintStream(out, true, UTF_8));

        assertThat(written(forecast, shop, Format.TEXT)).isEqualTo(block("README.md", "text"));
        assertThat(written(forecast, shop, Format.JSONL)).hasLineCount(7);
        assertThat(out.toString(UTF_8)).isEqualToNormalizingNewlines(block("docs/api.md", "text"));
        assertThat(read("acceptance/src/test/java/dev/mergescope/internal/cli/ManualTest.java"))
                .containsIgnoringWhitespaces(block("docs/api.md", "java"));
    }

    @Test
    @Tag("tools")
    void theExampleOfThePageOnModelsHasTheFaultsThatItNames(@TempDir Path folder) throws Exception {
        Path ferries = example("ferries", folder);

        assertThat(Run.of(Map.of(), "", "forecast", ferries.toString()).out())
                .contains("1 of 3", "renames EClass \"Hydrofoil\"", "[unknown-class]", "[shifted-link]")
                .contains("breaks  fleet/swift", "waits   ports/poros");
    }

    private static String written(Forecast forecast, Path repository, Format format) throws IOException {
        StringWriter text = new StringWriter();
        try (GitRepository files = GitRepository.open(repository, PathFilter.ALL)) {
            format.write(ForecastArguments.report(forecast, files, Optional.empty()), text, false);
        }
        return text.toString();
    }

    private static Forecast repositoryScript(Mergescope mergescope, Path shop, PrintStream out) {
        CheckResult result = mergescope.check(shop, new CheckOptions().into("main"));
        for (Finding finding : result.findings()) {
            out.println(finding.level() + " in " + finding.locations().get(0).path() + ": " + finding.message());
        }

        Forecast forecast = mergescope.forecast(shop);
        forecast.branches().forEach(branch -> out.println(branch.name() + " " + branch.status()));
        forecast.findings().forEach(finding -> out.println("together: " + forecast.branchesOf(finding)));
        return forecast;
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

        assertThat(out.toString(UTF_8))
                .isEqualToNormalizingNewlines(blocks("docs/api.md", "text").get(1));
        assertThat(read("acceptance/src/test/java/dev/mergescope/internal/cli/ManualTest.java"))
                .containsIgnoringWhitespaces(blocks("docs/api.md", "java").get(1));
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
