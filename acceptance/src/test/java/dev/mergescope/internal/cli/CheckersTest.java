package dev.mergescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** {@code forecast --checks}, with the manual's recipes and the real tsc and mypy. */
@EnabledOnOs(OS.LINUX)
@Tag("tools")
class CheckersTest {
    @TempDir
    Path folder;

    private TestRepository repository;

    @Test
    void theManualsRecipesFindWhatTwoBranchesBreak() throws IOException {
        String recipes = Files.readString(Path.of("../docs/checkers.md")).split("```(toml)?")[1];
        trunk(recipes)
                .write("web/tsconfig.json", "{\"compilerOptions\": {\"lib\": [\"es5\"], \"skipLibCheck\": true}}\n")
                .write("web/fee.ts", "export const fee = 1;\n")
                .write("web/old.ts", "export const old: string = 1;\n")
                .write("tax.py", "rate = 1\n")
                .create();
        branch("charge", "web/fee.ts", "export const charge = 1;\n");
        branch("total", "web/total.ts", "\nimport { fee } from './fee';\nexport const total = fee;\n");
        branch("share", "tax.py", "share = 1\n");
        branch("bill", "bill.py", "from tax import rate\n");

        Run run = forecast("--checks");

        assertThat(run.status()).as(run.err()).isEqualTo(1);
        assertThat(run.out())
                .contains("web/total.ts fails the check: TS2305", "web/total.ts:2", "it cannot land after charge")
                .contains(
                        "bill.py fails the check: Module \"tax\" has no attribute \"rate\"",
                        "it cannot land after share")
                .doesNotContain("old.ts", "unchecked ");
    }

    @Test
    void aSoundDayTakesOneRunAndLeavesNothingUnchecked() {
        trunk(checkOfWeb("true")).create();
        Stream.of("a", "b", "c").forEach(name -> branch(name, "web/" + name + ".ts", "export {};\n"));

        assertThat(forecast().out()).contains("nothing checks TypeScript files").doesNotContain("Ran the");
        assertThat(forecast("--checks", "--strict").out())
                .contains("Ran the checks 1 time;")
                .doesNotContain("unjudged", "TypeScript");
    }

    @Test
    void itRunsOnlyWhereTwoSidesChangeItsPaths() {
        trunk(checkOfWeb("false")).create();
        branch("inside", "web/a.ts", "export {};\n");
        branch("outside", "tools/b.ts", "export {};\n");

        assertThat(forecast("--checks").out())
                .contains("nothing checks TypeScript files")
                .doesNotContain("Ran the");
    }

    @Test
    void aBranchThatFailsWithTheTrunkBreaks() {
        trunk(checkOfWeb("cd web; [ ! -f a.ts ] || [ ! -f b.ts ] || { echo \\\"a.ts:1:1: meets b\\\"; false; }"))
                .create();
        branch("late", "web/a.ts", "export {};\n");
        repository.commit("main").write("web/b.ts", "export {};\n").create();

        assertThat(forecast("--checks", "--format", "jsonl").out())
                .contains("\"status\":\"breaks\"", "\"rule\":\"check-fails\"", "\"path\":\"web/a.ts\",\"line\":1");
    }

    @Test
    void aCheckerThatCannotStartLeavesItsBranchesUnjudged() {
        trunk(checkOfWeb("no-such-checker")).create();
        Stream.of("a", "b").forEach(name -> branch(name, "web/" + name + ".ts", "export {};\n"));

        Run run = forecast("--checks", "--for", "a");

        assertThat(run.out()).contains("names no file and line on main alone, and exits with 127");
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void aRepositoryCannotSwitchItsCheckersOn() {
        trunk("checks = true\n" + checkOfWeb("true")).create();

        assertThat(forecast().err()).contains("only the command line can give --checks");
    }

    private static String checkOfWeb(String command) {
        return "[[check]]\npaths = [\"web/**\"]\nrun = \"" + command + "\"\n";
    }

    private TestRepository.Commit trunk(String settings) {
        repository = TestRepository.bare(folder.resolve("shop.git"));
        return repository.commit("main").write("mergescope.toml", settings);
    }

    private void branch(String name, String path, String text) {
        repository.branch(name, "main").commit(name).write(path, text).create();
    }

    private Run forecast(String... options) {
        Stream<String> logs =
                Stream.of(options).filter("--checks"::equals).map(any -> "--run-logs=" + folder.resolve("logs"));
        return Run.of(
                Map.of(),
                "",
                Stream.of(Stream.of("forecast", repository.folder().toString()), Stream.of(options), logs)
                        .flatMap(words -> words)
                        .toArray(String[]::new));
    }
}
