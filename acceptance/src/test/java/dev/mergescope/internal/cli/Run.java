package dev.mergescope.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.testdata.TestDatabase;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.Set;

/** One command, run in this process. */
record Run(int status, String out, String err) {
    /** On the shared Harness server. */
    static Run onServer(String input, String... arguments) {
        return of(Map.of("NEO4J_URI", TestDatabase.uri().toString()), input, arguments);
    }

    static Run of(Map<String, String> environment, String input, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, environment, Set.of()),
                arguments);
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Replaces what the shared server holds. */
    static void store(String history) {
        TestDatabase.emptied();
        assertThat(onServer(history, "import", "-").err()).isEmpty();
    }

    void assertRefused(String message) {
        assertThat(err).startsWith("error: ").contains(message).hasLineCount(1);
        assertThat(out).isEmpty();
        assertThat(status).isEqualTo(2);
    }
}
