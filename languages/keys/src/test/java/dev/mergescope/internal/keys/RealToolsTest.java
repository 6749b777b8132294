package dev.mergescope.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.testdata.TextFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The tool that a scenario names accepts both sides, and refuses their merge just where the scenario says so. */
class RealToolsTest {
    @TestFactory
    Stream<DynamicTest> flywayLiquibaseAndGraphQlAgree(@TempDir Path folder) {
        return agreement("flyway|migrate|liquibase|graphql", folder);
    }

    @TestFactory
    @Tag("tools")
    Stream<DynamicTest> protocAgrees(@TempDir Path folder) {
        return agreement("protoc", folder);
    }

    @TestFactory
    @Tag("tools")
    Stream<DynamicTest> theToolsOfOtherLanguagesAgree(@TempDir Path folder) {
        return agreement("thrift|aapt2|redocly|rails|dbmate|npm|pnpm|cargo|go", folder);
    }

    private static Stream<DynamicTest> agreement(String tools, Path folder) {
        return KeysScenario.ALL.stream()
                .filter(scenario -> scenario.marked("%").orElse("").matches("(" + tools + ") .*"))
                .map(scenario -> DynamicTest.dynamicTest(scenario.name(), () -> {
                    String[] tool = scenario.marked("%").orElseThrow().split(" ");
                    for (String sides : List.of("L", "R", "LR")) {
                        Path files = TextFiles.write(scenario.files(sides), folder.resolve(scenario.name() + sides));
                        Optional<String> complaint = switch (tool[0]) {
                            case "flyway" -> RealTools.flyway(files, tool[1]);
                            case "migrate" -> RealTools.migrate(files.resolve(tool[1]));
                            case "graphql" -> RealTools.graphQl(files.resolve(tool[1]));
                            case "liquibase" -> RealTools.liquibase(files, tool[1]);
                            case "protoc" -> RealTools.protoc(files.resolve(tool[1]), "-odescriptors");
                            default -> RealTools.verdict(files.resolve(tool[1]), tool[0]);
                        };
                        assertThat(complaint.isPresent())
                                .as("%s %s: %s", scenario.name(), sides, complaint)
                                .isEqualTo(sides.equals("LR") && scenario.name().startsWith("breaks"));
                    }
                }));
    }
}
