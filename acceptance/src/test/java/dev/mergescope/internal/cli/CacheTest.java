package dev.mergescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The cache never changes what a forecast prints. */
class CacheTest {
    @TempDir
    Path folder;

    private TestRepository repository;
    private Path cache;

    @BeforeEach
    void create() {
        cache = folder.resolve("mergescope");
        repository = TestRepository.bare(folder.resolve("shop.git"));
        repository
                .commit("main")
                .write("Cart.java", "class Cart { int total; }")
                .create();
        repository
                .branch("tax", "main")
                .commit("tax")
                .write("Tax.java", "class Tax { int of(Cart c) { return c.total; } }")
                .create();
        repository
                .branch("long", "main")
                .commit("long")
                .write("Cart.java", "class Cart { int total; int n; }")
                .create();
    }

    private Run forecast(String... options) {
        return Run.of(
                Map.of("XDG_CACHE_HOME", folder.toString()),
                "",
                Stream.concat(Stream.of("forecast", repository.folder().toString()), Stream.of(options))
                        .toArray(String[]::new));
    }

    private List<Path> entries() throws IOException {
        try (Stream<Path> files = Files.list(cache)) {
            return files.toList();
        }
    }

    @Test
    void aPushIsJudgedAnew() throws IOException {
        Run sound = forecast("--no-cache");
        assertThat(cache).doesNotExist();
        assertThat(List.of(forecast(), forecast())).containsOnly(sound);
        assertThat(entries()).hasSize(1);

        repository
                .commit("long")
                .write("Cart.java", "class Cart { long total; }")
                .create();

        assertThat(forecast()).isEqualTo(forecast("--no-cache")).returns(1, Run::status);
    }

    @Test
    void aKeptFindingIsToldAsAFreshOne() {
        repository.commit("long").write("Cart.java", "class Cart {}").create();
        Run fresh = forecast("--format=sarif");

        assertThat(fresh.out()).contains("Cart.total");
        assertThat(forecast("--format=sarif")).isEqualTo(fresh);
    }

    @Test
    void aFileThatHasBeenFetchedSinceIsJudged() {
        String text = "class Cart { long total; }";
        repository.commit("long").write("Cart.java", text).create();
        repository.loseBlob("long", "Cart.java");
        assertThat(forecast().out()).contains("unjudged");

        TestRepository.bare(repository.folder()).commit("unfinished").write("Cart.java", text);

        assertThat(forecast())
                .returns(1, Run::status)
                .extracting(Run::out)
                .asString()
                .doesNotContain("unjudged");
    }

    @Test
    void otherRulesHaveAnEntryOfTheirOwn() throws IOException {
        Path rules = Files.writeString(folder.resolve("no.cypher"), "MATCH (t:Type {name: 'Tax'}) RETURN t");

        assertThat(forecast().status()).isZero();
        assertThat(forecast("--rules", rules.toString()).status()).isOne();
    }

    @Test
    void aDamagedEntryIsReplaced() throws IOException {
        Run first = forecast();
        Path entry = entries().get(0);
        byte[] whole = Files.readAllBytes(entry);
        Files.write(entry, Arrays.copyOf(whole, whole.length - 6));

        assertThat(forecast()).isEqualTo(first);
        assertThat(entry).hasBinaryContent(whole);
    }

    @Test
    void twoProcessesShareTheFolder() throws Exception {
        String[] arguments = {"forecast", repository.folder().toString(), "--cache", cache.toString()};
        Run expected = forecast("--no-cache");

        try (Child one = Child.Setup.PLAIN.start(folder, arguments);
                Child other = Child.Setup.PLAIN.start(folder, arguments)) {
            assertThat(List.of(one.finish(), other.finish())).containsOnly(expected);
        }

        assertThat(entries()).hasSize(1);
        assertThat(forecast("--cache", cache.toString())).isEqualTo(expected);
    }

    @Test
    void aFolderThatCannotBeWrittenToGivesAWarning() throws IOException {
        Files.writeString(cache, "a file");

        Run run = forecast();

        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("nothing is kept for the next run");
    }

    @Test
    void aRepositoryCannotChooseTheFolder() {
        repository.commit("main").write("mergescope.toml", "cache = 'kept'").create();

        forecast().assertRefused("give --cache on the command line");
    }
}
