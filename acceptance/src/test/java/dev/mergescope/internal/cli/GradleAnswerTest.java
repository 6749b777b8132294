package dev.mergescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** {@code forecast --checks} on a build that only the real Gradle can tell. */
@EnabledOnOs(OS.LINUX)
@Tag("tools")
class GradleAnswerTest {
    private static final String PLUGIN = """
            import org.gradle.api.*;
            import org.gradle.api.tasks.compile.JavaCompile;
            public class Layers implements Plugin<Project> {
              public void apply(Project project) {
                project.getPluginManager().apply("java-library");
                Object below = java.util.Map.of("app", ":service", "service", ":core").get(project.getName());
                if (below != null) {
                  project.getDependencies().add("implementation", project.project((String) below));
                }
                project.getTasks().withType(JavaCompile.class).configureEach(
                    task -> task.getOptions().getCompilerArgs().addAll(java.util.List.of("-Werror", "-Xlint:deprecation")));
              }
            }
            """;
    private static final String RATE = "package service; public class Rate {}";
    private static final String CORE = "core/src/main/java/core/Tax.java";

    @TempDir
    Path folder;

    private TestRepository repository;

    @BeforeEach
    void createTrunk() {
        repository = TestRepository.bare(folder.resolve("shop.git"));
        repository
                .commit("main")
                .write("settings.gradle", "include 'app', 'service', 'core'\n")
                .write("build.gradle", "subprojects { apply plugin: Layers }\n")
                .write("service/build.gradle", "\n")
                .write("service/src/main/java/service/Rate.java", RATE)
                .write("buildSrc/src/main/java/Layers.java", PLUGIN)
                .write(CORE, "package core; public class Tax { public static void add() {} }")
                .write(
                        "service/src/main/java/service/Bill.java",
                        "package service; public class Bill { core.Tax tax; }")
                .write("app/src/main/java/app/Main.java", "package app; class Main { service.Bill bill; }")
                .create();
        on("deprecates")
                .write(CORE, "package core; public class Tax { @Deprecated public static void add() {} }")
                .create();
        on("calls")
                .write("service/src/main/java/service/Fee.java", "package service; class Fee { { core.Tax.add(); } }")
                .create();
    }

    @Test
    void gradleTellsFlagsAndWhatModulesSee() {
        String rate = "src/main/java/service/Rate.java";
        on("moves").delete("service/" + rate).write("core/" + rate, RATE).create();
        on("uses")
                .write("app/src/main/java/app/Page.java", "package app; class Page { service.Rate rate; }")
                .create();
        on("exports-core")
                .write("service/build.gradle", "dependencies { api project(':core') }\n")
                .write("app/src/main/java/app/Fine.java", "package app; class Fine { core.Tax tax; }")
                .create();

        assertThat(forecast().status()).isZero();
        Run run = forecast("--checks");

        assertThat(run.out())
                .contains("Gradle has told", "Fee.java:1", "Page.java:1")
                .doesNotContain("Fine.java");
        assertThat(run.err()).contains("Run 1").doesNotContain("Run 2");
    }

    @Test
    void withoutAnAnswerTheScriptsAreOnlyRead() {
        repository
                .commit("main")
                .write("gradlew", "#!/bin/sh\necho 'error: no network'; exit 3\n")
                .create();

        Run run = forecast("--checks");

        assertThat(run.status()).isZero();
        assertThat(run.out().replaceAll("\\s+", " "))
                .contains("only read, since Gradle exits with 3: error: no network");
    }

    private TestRepository.Commit on(String branch) {
        return repository.branch(branch, "main").commit(branch);
    }

    private Run forecast(String... options) {
        Stream<String> logs =
                Stream.of(options).filter("--checks"::equals).map(any -> "--run-logs=" + folder.resolve("logs"));
        return Run.of(
                Map.of("XDG_CACHE_HOME", folder.resolve("cache").toString()),
                "",
                Stream.of(Stream.of("forecast", repository.folder().toString()), Stream.of(options), logs)
                        .flatMap(words -> words)
                        .toArray(String[]::new));
    }
}
