package dev.mergescope.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.testdata.Programs;
import dev.mergescope.testdata.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the scenarios marked {@code % java FOLDER APPLICATION...} to Spring Boot, Dagger, MapStruct, Immutables and
 * {@code ServiceLoader}. Both sides work. A merge that "breaks" does not compile, and one that "warns" fails when it runs.
 */
@Tag("tools")
class WiringToolsTest {
    private static final Path TOOLS = Path.of("src/test/wiring").toAbsolutePath();

    @TestFactory
    Stream<DynamicTest> springAndTheProcessorsAgree(@TempDir Path folder) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                "java",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                librariesFor(folder),
                TOOLS.resolve("Verdicts.java").toString()));
        List<DynamicTest> tests = new ArrayList<>();
        for (KeysScenario scenario : KeysScenario.ALL) {
            String[] tool = scenario.marked("%").orElse("").split(" ");
            for (String sides : tool[0].equals("java") ? List.of("L", "R", "LR") : List.<String>of()) {
                String name = scenario.name() + "-" + sides;
                Path files = TextFiles.write(scenario.files(sides), folder.resolve(name));
                command.add(scenario.marked("%").orElseThrow().replaceFirst("java ", name + "/"));
                String expected = sides.equals("LR") ? name.substring(0, name.indexOf('-')) : "fine";
                tests.add(DynamicTest.dynamicTest(
                        name,
                        () -> assertThat(files.resolve(tool[1]).resolve("verdict"))
                                .content()
                                .as(name)
                                .startsWith(expected)));
            }
        }
        assertThat(Programs.complaint(folder, command, Map.of())).isEmpty();
        return tests.stream();
    }

    private static String librariesFor(Path folder) throws Exception {
        Path list = folder.resolve("libraries");
        List<String> command =
                List.of("mvn", "--batch-mode", "--quiet", "dependency:build-classpath", "-Dmdep.outputFile=" + list);
        assertThat(Programs.complaint(TOOLS, command, Map.of())).isEmpty();
        return Files.readString(list);
    }
}
