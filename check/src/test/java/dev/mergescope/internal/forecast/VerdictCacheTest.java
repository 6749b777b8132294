package dev.mergescope.internal.forecast;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.Conflict;
import dev.mergescope.Edge;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.commits.ReadOptions;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.kind.Gap;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.pipeline.TemporaryStore;
import dev.mergescope.rules.Level;
import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerdictCacheTest {
    private static final LandingVerdict SOUND = new LandingVerdict(
            List.of(), List.of(), List.of(new Gap(Gap.Reason.ABSENT_LIBRARY, "a jar is absent", List.of("pom.xml"))));

    @TempDir
    Path folder;

    private GitRepository repository;

    @BeforeEach
    void open(@TempDir Path empty) {
        repository = GitRepository.open(TestRepository.bare(empty).folder(), PathFilter.ALL);
    }

    @AfterEach
    void close() {
        repository.close();
    }

    private static Setup setup() {
        return Setup.of(
                Map.of(),
                ReadOptions.EVERYTHING,
                new RuleChoice(List.of(), Set.of(), Set.of()),
                TemporaryStore::embedded,
                warning -> {});
    }

    private void keep(LandingVerdict verdict, Setup setup) {
        VerdictCache cache = new VerdictCache(Optional.of(folder), List.of(), setup, repository);
        cache.put("trunk", () -> List.of("merge"), verdict);
        cache.save();
    }

    private Optional<LandingVerdict> kept() {
        return new VerdictCache(Optional.of(folder), List.of(), setup(), repository)
                .get("trunk", () -> List.of("merge"));
    }

    @Test
    void aVerdictHoldsUntilALibraryComes() throws IOException {
        Setup setup = setup();
        Path jar = setup.outside().note(folder.resolve("library.jar"));
        keep(SOUND, setup);
        assertThat(kept()).contains(SOUND);

        Files.writeString(jar, "classes");

        assertThat(kept()).isEmpty();
    }

    @Test
    void findingsAndDoubtsComeBackAsTheyWere() {
        List<Merge> merges = List.of(new Merge("left", "right", "base"));
        List<Location> places = List.of(new Location("left", "Größe.java", 3));
        LandingVerdict verdict = new LandingVerdict(
                List.of(
                        new MergeViolation(
                                "rule",
                                Level.ERROR,
                                "\"it\" fails",
                                List.of("a"),
                                Map.of("n", "a"),
                                null,
                                merges,
                                places,
                                true),
                        new Conflict(
                                Level.WARNING,
                                "gone",
                                "a",
                                new Conflict.NewEdge(Edge.of("b", "calls", "a")),
                                merges,
                                places),
                        new Conflict(Level.NOTE, "gone", "a", new Conflict.NewValue("count", 1L), merges, places)),
                List.of("it needs JDK 21"),
                List.of());

        keep(verdict, setup());

        assertThat(kept()).contains(verdict);
    }

    @Test
    void theVerdictsOfATroubledRunAreNotKept() {
        Setup troubled = setup();
        troubled.outside().noteTrouble();
        keep(SOUND, troubled);

        assertThat(kept()).isEmpty();
    }

    @Test
    void writersOfOneEntryNeverShowAReaderAMixOrNothing() throws Exception {
        CacheFolder shared = new CacheFolder(folder, 1 << 20);
        String key = "a".repeat(64);
        List<String> contents = List.of("one".repeat(5000), "other".repeat(9000));
        shared.write(key, contents.get(0).getBytes(UTF_8));
        List<Callable<String>> turns = IntStream.range(0, 200)
                .<Callable<String>>mapToObj(turn -> () -> {
                    shared.write(key, contents.get(turn % 2).getBytes(UTF_8));
                    return new String(shared.read(key).orElseThrow(), UTF_8);
                })
                .toList();

        ExecutorService threads = Executors.newFixedThreadPool(4);
        try {
            for (Future<String> read : threads.invokeAll(turns)) {
                assertThat(read.get()).isIn(contents);
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void whatAKilledWriterLeavesIsNotReadAndGoesFirst() throws IOException {
        CacheFolder small = new CacheFolder(folder, 100);
        String key = "a".repeat(64);
        Path draft = Files.write(folder.resolve("mergescope-" + key + "1.part"), new byte[90]);
        Files.setLastModifiedTime(draft, FileTime.fromMillis(0));
        assertThat(small.read(key)).isEmpty();

        small.write(key, new byte[1]);

        assertThat(small.read(key)).isPresent();
        assertThat(draft).doesNotExist();
    }

    @Test
    void theOldestEntriesGoAndOtherFilesStay() throws IOException {
        CacheFolder small = new CacheFolder(folder, 40);
        Path other = Files.writeString(folder.resolve("notes.txt"), "mine".repeat(100));
        small.write("a".repeat(64), new byte[1]);
        Files.setLastModifiedTime(folder.resolve("mergescope-" + "a".repeat(64)), FileTime.fromMillis(0));

        small.write("b".repeat(64), new byte[1]);

        assertThat(small.read("a".repeat(64))).isEmpty();
        assertThat(small.read("b".repeat(64))).isPresent();
        assertThat(other).exists();
    }
}
