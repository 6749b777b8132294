package dev.mergescope.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "my app/fee.x(3,5): error no tax",
                "my app/fee.x:3:5 - error no tax",
                "my app/fee.x:3: error: no tax",
                "my app\\fee.x:3:5: no tax",
                "vet: ./my app/fee.x:3:5: no tax",
                "[ERROR] my app/fee.x:[3,5] no tax",
                "e: file://my app/fee.x:3:5 no tax",
                "error: no tax\n--> my app/fee.x:3:5"
            })
    void readsTheUsualForms(String output) {
        assertThat(Diagnostic.in(output.lines())).containsExactly(new Diagnostic("my app/fee.x", 3, "no tax"));
    }

    @Test
    void skipsWarningsNotesAndProse() {
        assertThat(Diagnostic.in(Stream.of(
                        "a.py:3: note: see above",
                        "a.c:3:1: warning: unused",
                        "warning: unused",
                        "--> a.rs:3:1",
                        "[WARNING] A.java:[3,5] old",
                        "w: a.kt:3:5 old",
                        "Found 2 errors in 1 file",
                        "at Shop.main(Shop.java:3)")))
                .isEmpty();
    }

    @Test
    void anOldOneThatMovesExcusesOnlyItself() {
        Diagnostic second = new Diagnostic("b.py", 1, "x is defined on line 9");

        assertThat(Diagnostic.addedTo(
                        List.of(new Diagnostic("a.py", 3, "x is defined on line 2"), new Diagnostic("c.py", 1, "y")),
                        List.of(
                                second,
                                new Diagnostic("a.py", 5, "x is defined on line 4"),
                                new Diagnostic("d.py", 1, "y"))))
                .containsExactly(second);
    }
}
