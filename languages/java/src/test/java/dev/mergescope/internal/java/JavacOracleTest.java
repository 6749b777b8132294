package dev.mergescope.internal.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Holds the scenarios' names to javac, which gets the libraries that the check lacks. Both sides must compile. */
class JavacOracleTest {
    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> javacAgreesWithEachName() {
        return Stream.concat(ScenariosTest.SCENARIOS.stream(), JavaScenario.readAll("own").stream())
                .filter(scenario -> !scenario.name().startsWith("open") && scenario.isOneCompilation())
                .map(scenario -> DynamicTest.dynamicTest(scenario.name(), () -> verify(scenario)));
    }

    private void verify(JavaScenario scenario) {
        List<String> errors = errorsOf(scenario, "L+", "R+");
        assertThat(!errors.isEmpty())
                .as("%s: %s", scenario.name(), errors)
                .isEqualTo(scenario.name().startsWith("breaks"));
        // The flags are those of the merge, and a side's POM may have others.
        if (ScenariosTest.SCENARIOS.contains(scenario)
                && (scenario.expectation("$").isEmpty() || !scenario.lines().contains("@ pom.xml"))) {
            assertThat(errorsOf(scenario, "L+", "R-"))
                    .as(scenario.name() + "/left")
                    .isEmpty();
            assertThat(errorsOf(scenario, "L-", "R+"))
                    .as(scenario.name() + "/right")
                    .isEmpty();
        }
    }

    private List<String> errorsOf(JavaScenario scenario, String leftMark, String rightMark) {
        Map<String, String> files = scenario.files(leftMark, rightMark);
        boolean lombok = files.values().stream().anyMatch(text -> text.contains("lombok"));
        List<String> flags =
                scenario.expectation("$").map(line -> List.of(line.split(" "))).orElse(List.of());
        return RealCompiler.errorsOf(files, lombok, flags, folder.resolve(scenario.name() + leftMark + rightMark));
    }
}
