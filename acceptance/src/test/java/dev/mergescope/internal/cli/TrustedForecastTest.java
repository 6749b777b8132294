package dev.mergescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.MergeViolation;
import dev.mergescope.ModelStore;
import dev.mergescope.repository.CheckOptions;
import dev.mergescope.repository.ForecastOptions;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.Unchecked;
import dev.mergescope.rules.Level;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a team relies on when the forecast is a required check: no branch is ready that was not shown to be. */
class TrustedForecastTest {
    private static final Rule LAYERING = Rule.parse("""
            // rule: layering
            // message: {user} uses {target}
            MATCH (user)-[:calls]->(target)
            WHERE user.package STARTS WITH 'core' AND target.package STARTS WITH 'ui'
            RETURN user, target
            """);

    private TestRepository repository;

    @BeforeEach
    void createRepository(@TempDir Path folder) {
        repository = TestRepository.bare(folder);
    }

    private static String core(String name, String members) {
        return "package core;\npublic class " + name + " {\n" + members + "\n}\n";
    }

    private TestRepository.Commit branch(String name, String from) {
        return repository.branch(name, from).commit(name);
    }

    private Forecast forecast(ForecastOptions options, Rule... rules) {
        return new Mergescope()
                .storeIn(TestDatabase.emptied())
                .rules(List.of(rules))
                .forecast(repository.folder(), options);
    }

    private static List<String> with(Status status, Forecast forecast) {
        return forecast.branches().stream()
                .filter(branch -> branch.status() == status)
                .map(Branch::name)
                .toList();
    }

    private static Map<String, Boolean> ownByBranch(Forecast forecast) {
        return forecast.findings().stream()
                .collect(Collectors.toMap(
                        finding -> String.join(" + ", forecast.branchesOf(finding)),
                        finding -> finding instanceof MergeViolation found && found.own()));
    }

    @Test
    void aUsersRuleSeesKotlin() {
        repository
                .commit("main")
                .write("ui/Canvas.kt", "package ui\nobject Canvas { @JvmStatic fun draw() {} }\n")
                .write("core/Old.kt", "package core\nfun show() = ui.Canvas.draw()\n")
                .create();
        branch("kotlin", "main")
                .write("core/Cart.kt", "package core\nimport ui.Canvas\nprivate fun pay() { Canvas.draw() }\n")
                .create();
        branch("java", "main")
                .write("core/Till.java", core("Till", "void ring() { ui.Canvas.draw(); }"))
                .create();
        branch("sound", "main")
                .write("core/Tax.kt", "package core\nfun tax() = show()\n")
                .create();

        Forecast forecast = forecast(new ForecastOptions(), LAYERING);

        assertThat(with(Status.BREAKS, forecast)).containsExactlyInAnyOrder("kotlin", "java");
        assertThat(forecast.findings())
                .map(finding -> finding.locations().get(0))
                .map(place -> place.path() + ":" + place.line())
                .containsExactlyInAnyOrder("core/Cart.kt:3", "core/Till.java:3");
        assertThat(forecast.checked().context().coverage())
                .anyMatch(sentence -> sentence.startsWith("Your rules do not see which member Kotlin code uses"));
    }

    @Test
    void aUsersRuleBreaksTheBranchThatAddsAViolationButNotOneThatRenamesOrMovesAnOldOne() {
        String draw = "void show() { ui.Canvas.draw(); }";
        repository
                .commit("main")
                .write("ui/Canvas.java", "package ui;\npublic class Canvas { public static void draw() {} }\n")
                .write("core/Old.java", core("Old", draw))
                .write("core/Cart.java", core("Cart", "void pay() {}"))
                .create();
        branch("adds", "main").write("core/Cart.java", core("Cart", draw)).create();
        branch("replaces", "main")
                .delete("core/Old.java")
                .write("core/Till.java", core("Till", draw.replace("show", "print")))
                .create();
        branch("renames-class", "main")
                .delete("core/Old.java")
                .write("core/Older.java", core("Older", draw))
                .create();
        branch("renames-method", "main")
                .write("core/Old.java", core("Old", draw.replace("show", "display")))
                .create();
        branch("extracts-method", "main")
                .write("core/Old.java", core("Old", "void show() { paint(); }\n" + draw.replace("show", "paint")))
                .create();

        Forecast forecast = forecast(new ForecastOptions(), LAYERING);

        assertThat(with(Status.BREAKS, forecast)).containsExactly("adds", "replaces");
        assertThat(forecast.findings())
                .filteredOn(finding -> finding.level() == Level.ERROR)
                .allMatch(finding -> finding instanceof MergeViolation found
                        && found.own()
                        && found.locations().stream()
                                .anyMatch(place -> place.path().startsWith("core/")))
                .hasSize(2);
    }

    @Test
    void aBranchThatMergesTheTrunkInAndMendsNothingStillBreaks() {
        String pay = "class Pay { int due = new Cart().total(); }";
        String start = repository
                .commit("main")
                .write("Cart.java", "class Cart { int total() { return 0; } }")
                .write("db/migration/V1__start.sql", "select 1;")
                .create();
        repository
                .commit("main")
                .write("Cart.java", "class Cart {}")
                .write("db/migration/V2__tax.sql", "select 2;")
                .create();
        branch("call", start).write("Pay.java", pay).create();
        branch("migration", start)
                .write("db/migration/V2__fee.sql", "select 3;")
                .create();
        branch("call-merged", "main")
                .write("Till.java", pay.replace("Pay", "Till"))
                .create();
        branch("migration-merged", "main")
                .write("db/migration/V2__tip.sql", "select 4;")
                .create();

        Forecast forecast = forecast(new ForecastOptions());

        assertThat(with(Status.BREAKS, forecast)).hasSize(4);
        assertThat(ownByBranch(forecast))
                .isEqualTo(Map.of("call", false, "migration", false, "call-merged", true, "migration-merged", true));
    }

    @Test
    void aBranchIsReadyIfOneBeforeItHasTakenBackWhatItWouldBreak() {
        repository
                .commit("main")
                .write("Cart.java", "class Cart { int total() { return 0; } }")
                .create();
        branch("calls", "main")
                .write("Pay.java", "class Pay { int due = new Cart().total(); }")
                .create();
        branch("takes-back", "calls").delete("Pay.java").write("notes.txt", "").create();
        branch("removes", "main").write("Cart.java", "class Cart {}").create();

        assertThat(with(Status.READY, forecast(new ForecastOptions())))
                .containsExactly("calls", "takes-back", "removes");
    }

    @Test
    void codeThatNothingReadsIsUncheckedWhereAnotherChangeCouldMeetIt() {
        String start = repository.commit("main").write("README.md", "").create();
        repository.commit("main").write("tools/tax.py", "RATE = 1").create();
        branch("behind", start).write("tools/fee.py", "import tax").create();
        branch("fee", "main").write("web/fee.ts", "").create();
        branch("on-fee", "fee")
                .write("docs/fee.md", "")
                .write("docs/fee.png", "")
                .create();
        branch("tax", "main").write("web/tax.ts", "").write("docs/tax.md", "").create();
        branch("alone", "main")
                .write("cli/main.go", "")
                .write("docs/cli.md", "")
                .create();

        Forecast forecast = forecast(new ForecastOptions());
        Forecast strict = forecast(new ForecastOptions().strict());

        String typeScript = "nothing checks TypeScript files";
        assertThat(forecast.order())
                .map(Branch::unchecked)
                .containsExactly(
                        List.of(new Unchecked(
                                "no-checker", "nothing checks Python files", List.of("tools/fee.py"), List.of("main"))),
                        List.of(new Unchecked("no-checker", typeScript, List.of("web/fee.ts"), List.of("tax"))),
                        List.of(new Unchecked("no-checker", typeScript, List.of("web/fee.ts"), List.of("tax"))),
                        List.of(new Unchecked(
                                "no-checker", typeScript, List.of("web/tax.ts"), List.of("fee", "on-fee"))),
                        List.of());
        assertThat(with(Status.UNJUDGED, strict)).containsExactly("behind", "fee", "on-fee", "tax");
        assertThat(strict.order()).map(Branch::name).containsExactly("alone");
    }

    @Test
    void aStoreIsCheckedEvenWithNoSecondDatabaseForGitsMerges() {
        repository.commit("main").write("db/migration/V1__start.sql", "").create();
        branch("fee", "main").write("db/migration/V2__fee.sql", "select 1;").create();
        branch("tax", "main").write("db/migration/V2__tax.sql", "select 2;").create();
        ModelStore store = ModelStore.on(TestDatabase.emptied());
        store.importHistory(new Mergescope().history(repository.folder()));

        CheckResult result = new Mergescope().storeIn(TestDatabase.driver()).check(store.open(), new CheckOptions());

        assertThat(result.findings())
                .singleElement()
                .matches(finding -> finding.message().contains("not confirmed"));
        assertThat(result.unjudged())
                .singleElement()
                .matches(open -> open.reason().contains("holds a model already"));
        assertThat(store.open().versions()).hasSize(3);
    }
}
