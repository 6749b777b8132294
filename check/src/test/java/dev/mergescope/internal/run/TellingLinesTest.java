package dev.mergescope.internal.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TellingLinesTest {
    @TempDir
    Path folder;

    @Test
    void passesOverWhatMavenAlwaysSays() throws IOException {
        assertThat(linesOf("""
                        \tat CartTest.total(CartTest.java:1)
                        [ERROR] Failures:\s
                        [\033[1;31mERROR\033[m]   CartTest.total:1 expected: <500> but was: <0>
                        [ERROR] Tests run: 1, Failures: 1, Errors: 0, Skipped: 0
                        [INFO] BUILD FAILURE
                        [ERROR] Failed to execute goal test on project shop: There are test failures.
                        [ERROR]\s
                        [ERROR] See target/surefire-reports for the individual test results.
                        [ERROR] See dump files (if any exist) [date].dump and [date].dumpstream.
                        [ERROR] -> [Help 1]
                        [ERROR] To see the full stack trace of the errors, re-run Maven with the -e switch.
                        [ERROR] Re-run Maven using the -X switch to enable full debug logging.
                        [ERROR] For more information about the errors and possible solutions, please read:
                        [ERROR] [Help 1] MojoFailureException
                        """))
                .containsExactly(
                        "[ERROR] CartTest.total:1 expected: <500> but was: <0>",
                        "[ERROR] Tests run: 1, Failures: 1, Errors: 0, Skipped: 0",
                        "[ERROR] Failed to execute goal test on project shop: There are test failures.");
    }

    @Test
    void elseTakesTheEndOfAnyOutput() throws IOException {
        assertThat(linesOf("")).isEmpty();
        assertThat(linesOf("x".repeat(1_000_000) + "\n10%\r\u00ff\n\n"))
                .containsExactly("x".repeat(200) + "…", "10%", "\ufffd");
    }

    private List<String> linesOf(String output) throws IOException {
        return TellingLines.of(Files.writeString(folder.resolve("log"), output, ISO_8859_1), 0, folder);
    }
}
