package dev.mergescope.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.mergescope.MergeViolation;
import dev.mergescope.Model;
import dev.mergescope.ModelStore;
import dev.mergescope.Scope;
import dev.mergescope.history.HistoryFile;
import dev.mergescope.internal.database.DriverDatabase;
import dev.mergescope.internal.embedded.EmbeddedNeo4j;
import dev.mergescope.internal.embedded.StoreFolder;
import dev.mergescope.internal.verify.Verification;
import dev.mergescope.repository.CheckOptions;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens stores as earlier releases left them. Never regenerate one: a change that breaks this test needs a migration.
 * The store of format 1 holds the two imports beside it, so it has a retired version.
 */
class KeptStoreTest {
    private static final Path KEPT = Path.of("src/test/resources/format-1");

    @Test
    void theStoreOfFormatOneOpensWholeAndTakesNewVersions(@TempDir Path folder) throws IOException {
        unzip(KEPT.resolve("store.zip"), folder);

        try (EmbeddedNeo4j neo4j = EmbeddedNeo4j.start(new StoreFolder(folder).home())) {
            ModelStore store = ModelStore.on(neo4j.driver());
            StringWriter content = new StringWriter();
            HistoryFile.write(store.open().history(), content);
            assertThat(content.toString()).isEqualTo(Files.readString(KEPT.resolve("export.jsonl")));
            assertThat(store.open()
                            .check(Scope.tips())
                            .mergeViolations(
                                    Rule.parse("MATCH (c:Type)-[:extends]->(:`Odd Name` {final: true}) RETURN c")))
                    .flatMap(MergeViolation::elements)
                    .containsExactly("a", "a-extends->größe", "größe");

            String grown = Files.readString(KEPT.resolve("second.jsonl"))
                    + "{\"version\": \"new\", \"parents\": [\"right\"], \"remove\": [\"a\"]}";
            assertThat(store.importHistory(HistoryFile.read(new ByteArrayInputStream(grown.getBytes(UTF_8)), "grown"))
                            .newVersions())
                    .isEqualTo(1);
            assertThat(Verification.of(new DriverDatabase(neo4j.driver(), null)).differences())
                    .isEmpty();
        }
    }

    /** The release imported the bare repository in the zip, which has Java and an Ecore file, and printed the two files. */
    @Test
    void theStoreOfARepositoryGivesTheReleasesFindingsAndTakesNewCommits(@TempDir Path folder) throws IOException {
        Path kept = Path.of("src/test/resources/format-1-git");
        unzip(kept.resolve("store.zip"), folder);
        Path repository = folder.resolve("shop.git");
        Files.createDirectories(repository.resolve("refs/heads"));

        try (EmbeddedNeo4j neo4j = EmbeddedNeo4j.start(new StoreFolder(folder).home())) {
            ModelStore store = ModelStore.on(neo4j.driver());
            StringWriter content = new StringWriter();
            HistoryFile.write(store.open().history(), content);
            assertThat(content.toString()).isEqualTo(Files.readString(kept.resolve("export.jsonl")));

            // This tells the store where the repository is now.
            assertThat(store.importHistory(new Mergescope().history(repository)).newVersions())
                    .isZero();
            List<String> released = new ArrayList<>();
            for (String line : Files.readAllLines(kept.resolve("findings.jsonl"))) {
                JsonNode finding = new ObjectMapper().readTree(line);
                JsonNode place = finding.path("locations").path(0);
                released.add(finding.path("level").asText() + " "
                        + place.path("path").asText() + ":" + place.path("line").asInt());
            }
            assertThat(findings(store)).isNotEmpty().containsExactlyInAnyOrderElementsOf(released);

            // The zip holds the objects of one more commit, which takes back the rename in Cart.
            Files.copy(repository.resolve("NEXT"), repository.resolve("refs/heads/main"));
            assertThat(store.importHistory(new Mergescope().history(repository)).newVersions())
                    .isEqualTo(1);
            assertThat(findings(store)).isNotEmpty().isSubsetOf(released).hasSizeLessThan(released.size());
            assertThat(Verification.of(new DriverDatabase(neo4j.driver(), null)).differences())
                    .isEmpty();
        }
    }

    @Test
    void aVersionThatAnEarlierReaderStoredOtherwiseTakesNewCommits(@TempDir Path folder) {
        TestRepository repository = TestRepository.bare(folder);
        String script = "dependencies { implementation 'lib:text:%d' }";
        repository
                .commit("main")
                .write("build.gradle", script.formatted(1))
                .write("A.java", "class A {}")
                .create();
        ModelStore store = ModelStore.on(TestDatabase.emptied());
        store.importHistory(new Mergescope().history(folder));
        StringWriter backup = new StringWriter();
        HistoryFile.write(store.open().history(), backup);
        String misread = backup.toString().replace("lib:text:1", "lib:text:unknown");
        store = ModelStore.on(TestDatabase.emptied());
        store.importHistory(HistoryFile.read(new ByteArrayInputStream(misread.getBytes(UTF_8)), "misread"));
        repository
                .commit("main")
                .write("build.gradle", script.formatted(2))
                .write("B.java", "class B {}")
                .create();
        repository
                .commit("main")
                .write("build.gradle", script.formatted(3))
                .delete("A.java")
                .create();
        List<String> warnings = new ArrayList<>();

        store.importHistory(new Mergescope().progress(warnings::add).history(folder));

        assertThat(warnings).singleElement().asString().contains("is read whole");
        List<Model> continued =
                List.of(store.open().project("main~1"), store.open().project("main"));
        ModelStore fresh = ModelStore.on(TestDatabase.emptied());
        fresh.importHistory(new Mergescope().history(folder));
        assertThat(continued)
                .usingRecursiveComparison()
                .ignoringCollectionOrder()
                .isEqualTo(List.of(fresh.open().project("main~1"), fresh.open().project("main")));
    }

    private static List<String> findings(ModelStore store) {
        return new Mergescope()
                .check(store.open(), new CheckOptions()).findings().stream()
                        .map(finding -> finding.level() + " "
                                + finding.locations().get(0).path() + ":"
                                + finding.locations().get(0).line())
                        .toList();
    }

    private static void unzip(Path zip, Path folder) throws IOException {
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(zip))) {
            for (ZipEntry next = in.getNextEntry(); next != null; next = in.getNextEntry()) {
                Path file = folder.resolve(next.getName());
                Files.createDirectories(file.getParent());
                Files.copy(in, file);
            }
        }
    }
}
