package dev.mergescope.internal.java;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.testdata.LibraryRepository;
import dev.mergescope.testdata.Programs;
import dev.mergescope.testdata.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the scenarios' names to Maven, Gradle and javac 25: the tool fails on just the merges that are called "breaks",
 * and on neither of their sides.
 */
@Tag("tools")
class ToolOracleTest {
    /** What the scenarios leave out for brevity. */
    private static final String GRADLE_DEFAULTS = """
            beforeSettings { it.enableFeaturePreview('TYPESAFE_PROJECT_ACCESSORS') }
            settingsEvaluated { settings ->
              settings.rootProject.name = 'shop'
              settings.rootProject.children.each { it.projectDir.mkdirs() }
            }
            allprojects {
              apply plugin: 'java-library'
              repositories { maven { url = uri(System.getenv('LIBRARIES')) } }
              tasks.register('compileAll') { dependsOn tasks.withType(JavaCompile) }
            }
            """;

    @TempDir
    static Path folder;

    private static Path libraries;

    @BeforeAll
    static void prepare() throws Exception {
        libraries = LibraryRepository.in(folder.resolve("libraries")).folder();
        // Maven wants a jar even of a library that only brings others.
        Files.copy(libraries.resolve("lib/multi/1/multi-1.jar"), libraries.resolve("lib/forms/1/forms-1.jar"));
        Files.writeString(Files.createDirectory(folder.resolve("gradle")).resolve("init.gradle"), GRADLE_DEFAULTS);
    }

    @AfterAll
    static void stopGradle() throws Exception {
        assertThat(complaint(folder, List.of("gradle", "--stop"))).isEmpty();
    }

    @TestFactory
    Stream<DynamicTest> mavenAgrees() {
        return agreement(
                buildable("maven"),
                files -> List.of(
                        files.get("pom.xml").contains("4.1.0") ? programIn("MAVEN_4_HOME", "mvn") : "mvn",
                        "--batch-mode",
                        "--quiet",
                        "-Dmaven.repo.local=" + libraries,
                        "-Dmaven.compiler.source=17",
                        "-Dmaven.compiler.target=17",
                        "test-compile"));
    }

    @TestFactory
    Stream<DynamicTest> gradleAgrees() {
        return agreement(buildable("gradle"), files -> List.of("gradle", "--offline", "--quiet", "compileAll"));
    }

    @TestFactory
    Stream<DynamicTest> javac25Agrees() {
        return agreement(
                ScenariosTest.SCENARIOS.stream()
                        .filter(scenario -> scenario.expectation("?").orElse("").contains("javac 25")),
                files -> Stream.concat(
                                Stream.of(programIn("JAVA_25_HOME", "javac"), "-d", "classes"), files.keySet().stream())
                        .toList());
    }

    private static Stream<JavaScenario> buildable(String tool) {
        return JavaScenario.readAll(tool).stream()
                .filter(scenario -> scenario.expectation("?").isEmpty());
    }

    private static String programIn(String home, String name) {
        assertThat(System.getenv(home)).as(home).isNotNull();
        return Path.of(System.getenv(home), "bin", name).toString();
    }

    private static Stream<DynamicTest> agreement(
            Stream<JavaScenario> scenarios, Function<Map<String, String>, List<String>> command) {
        return scenarios.flatMap(scenario -> versionsOf(scenario).map(marks -> {
            String name = scenario.name() + marks;
            return DynamicTest.dynamicTest(name, () -> {
                Map<String, String> files = scenario.files(marks.substring(0, 2), marks.substring(2));
                Optional<String> complaint =
                        complaint(TextFiles.write(files, folder.resolve(name)), command.apply(files));
                assertThat(complaint.isPresent())
                        .as("%s: %s", name, complaint)
                        .isEqualTo(marks.equals("L+R+") && name.startsWith("breaks"));
            });
        }));
    }

    private static Stream<String> versionsOf(JavaScenario scenario) {
        return scenario.name().startsWith("breaks") ? Stream.of("L+R+", "L+R-", "L-R+") : Stream.of("L+R+");
    }

    private static Optional<String> complaint(Path project, List<String> command)
            throws IOException, InterruptedException {
        return Programs.complaint(
                project,
                command,
                Map.of(
                        "MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
                        "GRADLE_USER_HOME", folder.resolve("gradle").toString(),
                        "LIBRARIES", libraries.toString()));
    }
}
