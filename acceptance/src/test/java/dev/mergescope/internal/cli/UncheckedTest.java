package dev.mergescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What nothing checks, and the exit statuses that come of it. No rule reads these files, so no store starts. */
class UncheckedTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void branches() {
        TestRepository repository = TestRepository.bare(folder);
        repository.commit("main").write("README.md", "").create();
        Map.of("fees", "web/fee.ts", "tax", "web/tax.ts", "docs", "docs/hours.md")
                .forEach((name, path) -> repository
                        .branch(name, "main")
                        .commit(name)
                        .write(path, "export {}")
                        .create());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --fail-on=note                       | 0 | as far as checked
            --for=fees                           | 0 | It is not fully checked
            --strict                             | 0 | 2 could not be judged
            --strict --fail-on=warning           | 1 | 2 could not be judged
            --strict --for=fees                  | 2 | fees could not be judged
            --strict --for=fees --fail-on=never  | 2 | fees could not be judged
            --strict --for=docs --fail-on=note   | 0 | docs can land on main
            """)
    void theExitStatusFollowsTheOptions(String options, int status, String verdict) {
        Run run = forecast(options);

        assertThat(run.out().lines().findFirst().orElseThrow()).contains(verdict);
        assertThat(run.status()).isEqualTo(status);
    }

    @Test
    void aReportForAProgramIsWrittenInFullAndTheCauseGoesToStandardError() throws IOException {
        Run run = forecast("--strict --for=fees --format=jsonl");

        JsonNode branch = new ObjectMapper().readTree(run.out());
        assertThat(branch.get("status").asText()).isEqualTo("unjudged");
        assertThat(branch.get("unchecked").toString())
                .contains("\"reason\":\"no-checker\"", "web/fee.ts", "\"with\":[\"tax\"]");
        assertThat(run.err()).startsWith("warning: fees could not be judged: ").hasLineCount(1);
    }

    @Test
    void moduleImportsAndTheCodeThatScriptsCallAreListed(@TempDir Path other) {
        TestRepository repository = TestRepository.bare(other);
        repository.commit("main").write("README.md", "").create();
        Map.of(
                        "buildSrc/src/main/java/Versions.java", "class Versions {}",
                        "tools.gradle", "ext.tool = Versions.TOOL",
                        "Names.java", "import module org.lists;\nclass Names { Bag<String> all; }")
                .forEach((path, text) -> repository
                        .branch(path, "main")
                        .commit(path)
                        .write(path, text)
                        .create());

        assertThat(Run.of(Map.of(), "", "forecast", other.toString()).out().lines())
                .filteredOn(line -> line.startsWith("unchecked"))
                .singleElement()
                .asString()
                .contains("use the build's own code", "tools.gradle", "a module import brings", "Names.java");
    }

    private static Run forecast(String options) {
        return Run.of(
                Map.of(),
                "",
                Stream.concat(Stream.of("forecast", folder.toString()), Stream.of(options.split(" ")))
                        .toArray(String[]::new));
    }
}
