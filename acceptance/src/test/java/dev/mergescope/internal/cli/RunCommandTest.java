package dev.mergescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** {@code forecast --run}, on files that no rule reads, so that no store starts. */
@EnabledOnOs(OS.LINUX)
@Tag("tools")
class RunCommandTest {
    private static final String TESTS = """
            echo Testing
            if [ -f bad ]; then echo "$PWD/bad:1: error: no good"; echo Done; exit 3; fi
            if [ -f left ] && [ -f right ]; then echo left meets right >&2; exit 1; fi
            """;

    @TempDir
    Path folder;

    private TestRepository repository;

    @BeforeEach
    void branches() {
        repository = TestRepository.bare(folder.resolve("shop.git"));
        repository.commit("main").write("test.sh", TESTS).create();
        for (String name : List.of("left", "bad", "fine", "right")) {
            repository
                    .branch(name, "main")
                    .commit(name)
                    .write(name, name + "\n")
                    .create();
        }
    }

    @Test
    void narrowsEachFailureDownAndPrintsAnOrderThatPassed() throws IOException {
        repository.branch("stacked", "bad").commit("stacked").write("more", "").create();
        repository
                .branch("unblocked", "main")
                .commit("unblocked")
                .write("right/file", "")
                .create();
        Path lines = folder.resolve("out.jsonl");

        Run run = forecast(
                "ls; sh test.sh", "--also", "jsonl=" + lines, "--also", "sarif=" + folder.resolve("out.sarif"));

        assertThat(run.status()).as(run.err()).isEqualTo(1);
        assertThat(summary(lines))
                .containsExactly(
                        "left ready",
                        "bad breaks",
                        "fine ready",
                        "right waits [\"left\"]",
                        "stacked breaks [\"bad\"]",
                        "unblocked ready",
                        "command-fails [\"bad\"]",
                        "command-fails [\"left\",\"right\"]",
                        "text-conflict [\"right\",\"unblocked\"]");
        assertThat(run.out())
                .contains("The order passes the command.")
                .contains("error  the command exits with 3: bad:1: error: no good (log: " + folder, "breaks  bad: ")
                .contains("left meets right");
        assertThat(run.err()).startsWith("Run 1: main with left, ").contains("Run 1 exits with 3", ": main alone");
        JsonNode sarif = new ObjectMapper().readTree(folder.resolve("out.sarif").toFile());
        assertThat(sarif.findValuesAsText("primaryLocationLineHash")).hasSize(3).doesNotHaveDuplicates();
        assertThat(sarif.findValuesAsText("uri")).containsExactly("test.sh", "test.sh", "test.sh");
        try (Stream<Path> logs = Files.list(folder.resolve("logs"))) {
            assertThat(logs.sorted().reduce((earlier, later) -> later).orElseThrow())
                    .content()
                    .endsWith("\nfine\nleft\nright\ntest.sh\nTesting\n");
        }
    }

    @Test
    void onlyItsOwnLandingDecidesForOneBranch() {
        Run waiting = forecast("sh test.sh", "--for", "right");
        Run breaking = forecast("sh test.sh", "--for", "bad");

        assertThat(waiting.out())
                .contains("not after left", "left meets right", "  left   Test\n       right  Test")
                .doesNotContain("no good");
        assertThat(waiting.status()).isZero();
        assertThat(breaking.out()).contains("bad would break main.").doesNotContain("order passes");
        assertThat(breaking.status()).isEqualTo(1);
    }

    @Test
    void aTrunkThatFailsLeavesTheOrderUnverified() {
        Run run = forecast("echo no licence; false", "--fail-on", "warning");

        assertThat(run.out())
                .contains("The order has not passed the command, which fails on main alone.", "no licence")
                .doesNotContain("command-fails");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void saysThatACommandIsFlaky() {
        Run run = forecast("! mkdir '" + folder.resolve("once") + "'");

        assertThat(run.out())
                .startsWith("All 4 open branches can land on main. The order passes the command, which is flaky.");
        assertThat(run.status()).isZero();
    }

    @Test
    void refusesWhatCannotRun() {
        Run misspelt = forecast("./tset.sh");

        assertThat(misspelt.err()).contains("error: The command of --run cannot start on main", "tset.sh");
        assertThat(misspelt.status()).isEqualTo(2);
        forecast(" ").assertRefused("empty command");
        Run.of(Map.of(), "", "forecast", "--run-timeout", "1").assertRefused("add --run");
    }

    @Test
    void aRunThatHangsFailsAndLeavesNothing() throws IOException {
        Run run =
                forecast("[ -f bad ] || exit 0; " + strays() + " wait", "--run-timeout", "500ms", "--branches", "bad");

        assertThat(run.out()).contains("breaks  bad: ", "the command does not end within 500 ms");
        assertNothingIsLeft();
    }

    @Test
    void aSignalLeavesNoProcessOrFolderAndNoVerdict() throws Exception {
        Path ready = folder.resolve("ready");
        String command = "trap '' TERM; " + strays() + " git tag stray && touch '" + ready + "'; wait";
        Child.Setup setup = Child.Setup.PLAIN.under("env", "GIT_DIR=" + repository.folder());

        try (Child child = setup.start(folder, "forecast", repository.folder().toString(), "--run", command)) {
            child.awaitWhileAlive(() -> Files.exists(ready));
            child.process().destroy();
            Run run = child.finish();

            assertThat(run.out()).isEmpty();
            assertThat(run.err()).contains("Run 1: ", "nterrupted").doesNotContain("Run 2");
            assertThat(child.temporaryFiles()).isEmptyDirectory();
        }
        assertNothingIsLeft();
        assertThat(repository.folder().resolve("refs/tags/stray")).doesNotExist();
    }

    /** A child, an orphan without the environment, and a daemon in a session of its own. */
    private String strays() {
        String noted = " sleep 600 & echo $! >>'" + folder.resolve("pids") + "'";
        return "pwd >'" + folder.resolve("checkout") + "';" + noted + "; (env -i" + noted + "); (setsid" + noted + ");";
    }

    private void assertNothingIsLeft() throws IOException {
        assertThat(Files.readAllLines(folder.resolve("pids")))
                .hasSizeGreaterThanOrEqualTo(3)
                .allSatisfy(pid -> assertThat(ProcessHandle.of(Long.parseLong(pid))
                                .flatMap(process -> process.info().command()))
                        .isEmpty());
        Path checkout = Path.of(Files.readString(folder.resolve("checkout")).strip());
        assertThat(checkout).hasFileName("shop");
        assertThat(checkout.getParent()).doesNotExist();
    }

    private Run forecast(String command, String... options) {
        List<String> arguments =
                new ArrayList<>(List.of("forecast", repository.folder().toString(), "--run", command));
        arguments.addAll(List.of("--run-logs", folder.resolve("logs").toString()));
        arguments.addAll(List.of(options));
        return Run.of(Map.of(), "", arguments.toArray(String[]::new));
    }

    private static List<String> summary(Path lines) throws IOException {
        List<String> summary = new ArrayList<>();
        for (String text : Files.readAllLines(lines)) {
            JsonNode line = new ObjectMapper().readTree(text);
            summary.add((line.has("rule")
                            ? line.get("rule").asText() + " " + line.get("branches")
                            : line.get("name").asText() + " "
                                    + line.get("status").asText() + " " + line.path("blockedBy"))
                    .strip());
        }
        return summary;
    }
}
