package dev.mergescope.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.testdata.LargeHistory;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What goes wrong around real processes that run Neo4j themselves. */
@EnabledOnOs(OS.LINUX)
@Tag("tools")
class EmbeddedFaultsTest {
    @TempDir
    static Path folder;

    private static String small;
    private static String large;

    @BeforeAll
    static void writeHistories() throws IOException {
        small = folder.resolve("small.gz").toString();
        large = folder.resolve("large.gz").toString();
        LargeHistory.write(Path.of(small), 1, 10, 0, 0);
        LargeHistory.write(Path.of(large), 1, 130, 0, 0);
    }

    private static Run run(Path store, String... arguments) {
        return Run.of(
                Map.of(),
                "",
                Stream.concat(Stream.of(arguments), Stream.of("--store", store.toString()))
                        .toArray(String[]::new));
    }

    @Test
    void aKilledImportOrPruneLeavesNoStateOrTheLastCompleteOne() throws Exception {
        Path store = folder.resolve("killed");
        try (Child first = Child.Setup.PLAIN.start(folder, "import", large, "--store", store.toString())) {
            first.awaitWhileAlive(
                    () -> Files.exists(store.resolve("neo4j.unfinished/data/databases/neo4j/neostore.nodestore.db")));
        }
        run(store, "check").assertRefused("no import has finished");
        assertThat(run(store, "import", small).out()).startsWith("Imported 10 new versions");

        File log = store.resolve("neo4j/data/transactions/neo4j").toFile();
        long before = FileUtils.sizeOfDirectory(log);
        try (Child second = Child.Setup.PLAIN.start(folder, "import", large, "--store", store.toString())) {
            second.awaitWhileAlive(() -> FileUtils.sizeOfDirectory(log) > before + 1_000_000);
        }
        assertThat(run(store, "check", "--versions", "all", "--format", "summary")
                        .out())
                .containsPattern("\"versions\": ?10\\b");
        assertThat(run(store, "import", large).out()).startsWith("Imported 120 new versions");
        assertThat(run(store, "verify").out()).startsWith("The store is sound: 130 versions");

        long imported = FileUtils.sizeOfDirectory(log);
        try (Child prune = Child.Setup.PLAIN.start(folder, "prune", "--keep", "v99", "--store", store.toString())) {
            prune.awaitWhileAlive(() -> FileUtils.sizeOfDirectory(log) > imported + 1_000);
        }
        assertThat(run(store, "verify").out()).containsPattern("^The store is sound: (130|100) versions");
    }

    @Test
    void anInterruptedCheckLeavesNoTemporaryStore() throws Exception {
        try (Child check = Child.Setup.PLAIN.start(folder, "check", large)) {
            check.awaitWhileAlive(
                    () -> Stream.of(check.temporaryFiles().toFile().listFiles())
                            .anyMatch(store -> new File(store, "data/databases/neo4j").exists()));
            // SIGTERM takes the same way as Ctrl-C's SIGINT, which a build in the background ignores.
            check.process().destroy();
            Run run = check.finish();

            assertThat(run.err()).startsWith("error: interrupted").hasLineCount(1);
            assertThat(run.status()).isGreaterThan(1);
            assertThat(check.temporaryFiles()).isEmptyDirectory();
        }
    }

    @Test
    void tooLittleHeapIsNamed() throws Exception {
        try (Child check = Child.Setup.PLAIN.with("-Xmx24m").start(folder, "check", large)) {
            check.finish().assertRefused("out of memory");
            assertThat(check.temporaryFiles()).isEmptyDirectory();
        }
    }

    @ParameterizedTest
    @CsvSource({"x, the line is longer than the limit", "' ', expands more than the limit"})
    void inputBeyondALimitIsRefusedInASmallHeap(char filling, String cause) throws Exception {
        Path file = Files.createTempFile(folder, "endless", ".gz");
        ByteArrayOutputStream member = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(member)) {
            out.write(String.valueOf(filling).repeat(1 << 22).getBytes(UTF_8));
        }
        for (int copy = 0; copy < 200; copy++) {
            Files.write(file, member.toByteArray(), StandardOpenOption.APPEND);
        }

        try (Child check = Child.Setup.PLAIN.with("-Xmx512m").start(folder, "check", file.toString())) {
            check.finish().assertRefused(cause);
        }
    }

    @Test
    void aDiskThatTakesNoMoreIsNamed() throws Exception {
        try (Child check = Child.Setup.PLAIN
                .under("bash", "-c", "ulimit -f 1000; exec \"$@\"", "-")
                .start(folder, "check", large)) {
            check.finish().assertRefused("the disk is full");
            assertThat(check.temporaryFiles()).isEmptyDirectory();
        }
    }

    @Test
    void aReadOnlyStoreIsNamed() throws Exception {
        Path store = folder.resolve("read-only");
        Files.createDirectories(store.resolve("neo4j"));
        assertThat(store.toFile().setWritable(false, false)).isTrue();
        // Root may write anywhere, unless it gives that up.
        Child.Setup setup = Files.isWritable(store)
                ? Child.Setup.PLAIN.under("setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override")
                : Child.Setup.PLAIN;

        try (Child check = setup.start(folder, "check", "--store", store.toString())) {
            check.finish().assertRefused("make it writable");
        }
    }
}
