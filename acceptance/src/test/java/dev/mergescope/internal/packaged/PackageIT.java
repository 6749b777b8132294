package dev.mergescope.internal.packaged;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.packaged.Installation.Outcome;
import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
@Tag("tools")
class PackageIT {
    private static final String BREAK = "Cart.total()";

    @TempDir
    static Path folder;

    private static Installation installation;
    private static Path origin;

    @BeforeAll
    static void install() throws IOException {
        installation = Installation.in(folder);
        TestRepository repository = TestRepository.bare(folder.resolve("origin"))
                .pass(Duration.between(TestRepository.START, Instant.now()).minusDays(1));
        repository
                .commit("main")
                .write("Cart.java", "class Cart { int total() { return 0; } }")
                .create();
        repository
                .branch("pay", "main")
                .commit("pay")
                .write("Pay.java", "class Pay { int due = new Cart().total(); }")
                .create();
        repository
                .branch("docs", "main")
                .commit("docs")
                .write("README", "A shop")
                .create();
        repository.commit("main").write("Cart.java", "class Cart {}").create();
        origin = repository.folder();
    }

    @Test
    void isOneFolderWithLaunchersPluginAndLicences() throws IOException {
        Path home = installation.home();

        assertThat(home.getParent().toFile().list()).hasSize(1);
        assertThat(home.resolve("bin/mergescope.cmd")).content().contains("\r\n");
        assertThat(home.resolve("plugin")).isDirectoryContaining("glob:**/mergescope-neo4j-plugin-*.jar");
        assertThat(home.resolve("licenses/browser/LICENSE")).content().contains("GNU GENERAL PUBLIC LICENSE");
        assertThat(home.resolve("licenses/neo4j/META-INF/LICENSE.txt"))
                .content()
                .contains("GNU GENERAL PUBLIC LICENSE");
        assertThat(home.resolve("licenses/THIRD-PARTY.txt"))
                .content()
                .contains("org.eclipse.jgit")
                .doesNotContain("Unknown license");
        assertThat(home.resolve("lib")).isDirectoryNotContaining("glob:**/{junit,selenium,neo4j-harness}*");
    }

    @Test
    void completesOptionsInBash() throws Exception {
        Outcome completed = installation.run(installation.shell(installation.home(), """
                source completion/mergescope.bash
                COMP_LINE='mergescope check --basel' COMP_WORDS=(mergescope check --basel) COMP_CWORD=2
                _complete_mergescope
                echo "${COMPREPLY[@]}"
                """));

        assertThat(completed.out()).isEqualTo("--baseline\n");
    }

    @Test
    void theCiRecipeFailsABranchThatWouldBreakTheTrunk() throws Exception {
        List<String> recipe = installation.blocks("ci.md", "sh").stream()
                .filter(block -> block.startsWith("#!"))
                .toList();
        String clone = "git clone -q --depth 1 --branch pay '" + origin.toUri()
                + "' job && cd job && git checkout -q --detach\n";

        Outcome job = installation.run(installation.shell(folder, clone + recipe.get(0)));

        assertThat(job.status()).as(job.err()).isEqualTo(1);
        assertThat(folder.resolve("job/mergescope.md")).content().contains("`pay` would break `origin/main`", BREAK);
        assertThat(folder.resolve("job/mergescope.html")).content().contains("new Cart().total()");
        assertThat(folder.resolve("job/mergescope.sarif")).content().contains("\"uri\":\"Pay.java\"");
    }

    @Test
    void runsQuietlyOnJdk25() throws Exception {
        Path jdk = Path.of(requireNonNull(System.getenv("JAVA_25_HOME"), "JAVA_25_HOME must name a JDK 25"));
        ProcessBuilder check = installation.mergescope(folder, "check", "origin");
        check.environment().put("JAVA_HOME", jdk.toString());

        Outcome outcome = installation.run(check);

        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).startsWith("error").contains(BREAK);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-Xmxlots", "-Xmx1k", "-Xmx3m", "stray", "-javaagent:absent.jar"})
    void optionsWithWhichJavaCannotStartExitWithTwo(String options) throws Exception {
        ProcessBuilder status = installation.mergescope(folder, "status");
        status.environment().put("JAVA_OPTS", options);

        assertRefused(status, "JAVA_OPTS");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        case "$*" in *-version) echo 'java version "1.8.0_402"' >&2;; *) exit 1;; esac   | is Java 8
        case "$*" in *-version) echo 'openjdk version "11.0.2"' >&2;; *) exit 1;; esac   | is Java 11
        echo 'no libjvm.so' >&2; exit 1                                                  | does not run (no libjvm.so)
        """)
    void anOldOrBrokenJavaExitsWithTwo(String script, String message, @TempDir Path jdk) throws Exception {
        Path java = Files.createDirectory(jdk.resolve("bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\n" + script + "\n").toFile().setExecutable(true);
        for (ProcessBuilder launcher : List.of(
                installation.mergescope(folder, "--version"), new ProcessBuilder("../mergescope", "--version"))) {
            launcher.environment().put("JAVA_HOME", jdk.toString());
            assertRefused(launcher, message);
        }
    }

    @Test
    void aMissingJarExitsWithTwo() throws Exception {
        Path jar = installation.home().resolve("lib/mergescope-import-java-0.1.0.jar");
        Path aside = Files.move(jar, folder.resolve("aside"));
        try {
            assertRefused(installation.mergescope(folder, "--version"), "mergescope-import-java");
        } finally {
            Files.move(aside, jar);
        }
    }

    private static void assertRefused(ProcessBuilder launcher, String message) throws Exception {
        Outcome outcome = installation.run(launcher);

        assertThat(outcome.err()).startsWith("error: ").contains(message).hasLineCount(1);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.status()).isEqualTo(2);
    }
}
