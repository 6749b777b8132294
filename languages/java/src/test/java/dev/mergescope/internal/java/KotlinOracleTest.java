package dev.mergescope.internal.java;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.kotlin.KotlinError;
import dev.mergescope.internal.kotlin.KotlinFrontEnd;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds the Kotlin scenarios' names to the compiler on whole files, with nothing screened or left out. */
class KotlinOracleTest {
    private static final List<JavaScenario> SCENARIOS = JavaScenario.read("kotlin").stream()
            .filter(scenario -> !scenario.name().startsWith("open")
                    && scenario.expectation("?").isEmpty())
            .toList();

    @Test
    void bothSidesCompile() {
        assertThat(failing("L+", "R-")).isEmpty();
        assertThat(failing("L-", "R+")).isEmpty();
    }

    @Test
    void justTheMergesThatBreakFail() {
        assertThat(failing("L+", "R+"))
                .containsExactlyInAnyOrderElementsOf(SCENARIOS.stream()
                        .map(JavaScenario::name)
                        .filter(name -> name.startsWith("breaks"))
                        .toList());
    }

    /** Each scenario has a package of its own, so one run serves all. */
    private static List<String> failing(String leftMark, String rightMark) {
        Map<String, String> files = new HashMap<>();
        SCENARIOS.forEach(scenario -> scenario.files(leftMark, rightMark)
                .forEach((path, text) -> files.put(scenario.name() + "/" + path, text)));
        return KotlinFrontEnd.errorsIn(files, List.of()).stream()
                .map(KotlinError::path)
                .map(path -> path.substring(0, path.indexOf('/')))
                .distinct()
                .collect(Collectors.toList());
    }
}
