package dev.mergescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.ModelStore;
import dev.mergescope.history.HistoryFile;
import dev.mergescope.internal.comb.Combiner;
import dev.mergescope.internal.comb.Delta;
import dev.mergescope.internal.database.DriverDatabase;
import dev.mergescope.internal.embedded.EmbeddedNeo4j;
import dev.mergescope.internal.embedded.StoreFolder;
import dev.mergescope.internal.verify.Verification;
import dev.mergescope.testdata.HistoryBuilder;
import dev.mergescope.testdata.RandomHistory;
import dev.mergescope.testdata.SampleHistory;
import dev.mergescope.testdata.TestDatabase;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    private static final String PAPER = "../examples/paper/history.jsonl";
    private static final String RULES = "../examples/paper/rules.cypher";

    private static Run run(String... arguments) {
        return Run.onServer("", arguments);
    }

    @Test
    void checkHonoursItsOptionsAndSetsTheStatus() throws IOException {
        Run.store(Files.readString(Path.of(PAPER)));

        assertThat(run("check", "--rules", RULES).status()).isEqualTo(1);
        assertThat(run("check", "--rules", RULES, "--fail-on", "never").status())
                .isZero();
        assertThat(run("check", "--rules", RULES, "--only", "violations").status())
                .isZero();
        assertThat(run("check", "--rules", RULES, "--versions", "M1,M2").status())
                .isZero();
        assertThat(run("check", "--rules", RULES, "--versions", "M2", "--into", "M3", "--format", "jsonl")
                        .out())
                .hasLineCount(2);
        assertThat(run("check", "--rules", RULES, "--only", "merges", "--all-matches", "--format", "jsonl")
                        .out())
                .hasLineCount(2);
        assertThat(run("check", "--rules", RULES, "--only", "merges", "--disable", "unique-superclass")
                        .status())
                .isZero();
        assertThat(run("check", "--rules", RULES, "--explain").out())
                .contains("MATCH (c:type_Class)-[:source_superclass]->");
        String note = "// severity: note\nMATCH (c:Class) RETURN c";
        assertThat(Run.onServer(note, "check", "--rules", "-", "--only", "violations", "--fail-on", "warning")
                        .status())
                .isZero();
        assertThat(Run.onServer(note, "check", "--rules", "-", "--only", "violations", "--fail-on", "note")
                        .status())
                .isEqualTo(1);
        assertThat(Run.onServer("MATCH (c:Klass) RETURN c", "check", "--rules", "-")
                        .err())
                .startsWith("warning: ")
                .contains("did you mean \"Class\"?");
    }

    @Test
    void faultsGiveOneLineAndStatusTwo(@TempDir Path folder) throws IOException {
        Run.store(Files.readString(Path.of(PAPER)));

        run("check", "--versions", "M2,m3").assertRefused("unknown version \"m3\"; did you mean \"M3\"?");
        run("check", "--format", "xml").assertRefused("see mergescope check --help");
        run("chek").assertRefused("check");
        run("check", "--timeout", "0").assertRefused("no positive time");
        run("check", "--rules", "absent.cypher").assertRefused("absent.cypher does not exist");
        run("check", PAPER, "--store", "x").assertRefused("check SOURCE uses no store");
        run("check", PAPER, "--include", "src/**").assertRefused("is a history file");
        run("check", "--store", folder.resolve("none").toString()).assertRefused("there is no store in");
        run("check", "--output", folder.resolve("no/file").toString()).assertRefused("does not exist; create it first");
        run("merge", "M2", "M3", "--keep", "c5").assertRefused("did you mean \"c4\"?");
        Run.onServer("MATCH (a)\n  DELETE a", "check", "--rules", "-")
                .assertRefused("standard input:2:3: DELETE is not supported");
        Run.onServer(
                        "{\"version\": \"\\u001b[2J\", \"parents\": [\"\\u001b[2J\"]}",
                        "import",
                        "-",
                        "--store",
                        folder.resolve("new").toString())
                .assertRefused("standard input:1: unknown parent");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void exportDiffAndMergePrintHistoryLines() {
        Run.store(new HistoryBuilder()
                .version("base")
                .node("a", "Class")
                .node("b", "Class")
                .set("a", "size", 1L)
                .version("left", "base")
                .remove("b")
                .set("a", "size", 2L)
                .version("right", "base")
                .edge("a", "uses", "b")
                .set("a", "size", 3L)
                .build()
                .toJsonLines());
        String a = "{\"id\":\"a\",\"type\":\"Class\",\"attributes\":{\"size\":2}}";

        assertThat(run("export", "left").out())
                .isEqualTo("{\"version\":\"left\",\"parents\":[],\"snapshot\":[" + a + "]}\n");
        assertThat(run("diff", "base", "left").out())
                .isEqualTo(
                        "{\"version\":\"left\",\"parents\":[\"base\"],\"remove\":[\"b\"],\"set\":{\"a\":{\"size\":2}}}\n");
        assertThat(run("merge", "left", "right"))
                .isEqualTo(new Run(1, "{\"version\":\"left+right\",\"parents\":[],\"snapshot\":[" + a + "]}\n", """
                conflict: one side adds the uses edge from a to b, but the other deletes b; the deletion stands
                clash: size of a is 2 in left and 3 in right; took the first
                """));
        assertThat(run("merge", "right", "left", "--prefer", "insertion").out()).contains("\"size\":3", "a-uses->b");
        assertThat(run("merge", "left", "right", "--keep", "b").out()).contains("\"size\":2", "a-uses->b");
        assertThat(run("merge", "left", "right", "--base", "left").status()).isZero();
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3})
    void aFileThatGrowsGivesTheStoreOfAFreshImportAndSoDoesItsBackup(long seed) {
        SampleHistory history = RandomHistory.of(seed, 15);
        Run.store(history.toJsonLines());
        String fresh = run("export", "--all").out();

        Run.store(history.prefix(2).toJsonLines());
        new Random(seed)
                .ints(3, 2, 15)
                .sorted()
                .forEach(count -> Run.onServer(history.prefix(count).toJsonLines(), "import", "-"));
        assertThat(Run.onServer(history.toJsonLines(), "import", "-").out()).startsWith("Imported ");
        assertThat(Run.onServer(history.toJsonLines(), "import", "-").out()).startsWith("Nothing new.");
        assertThat(Run.onServer(fresh, "import", "-").out()).startsWith("Nothing new.");
        assertThat(run("export", "--all").out()).isEqualTo(fresh);

        Run.onServer(history.prefix(10).toJsonLines(), "import", "-");
        String backup = run("export", "--all").out();
        Run.store(backup);
        assertThat(run("export", "--all").out()).isEqualTo(backup).isNotEqualTo(fresh);
        assertThat(run("status").out()).contains("15, of which the source no longer has 5");
        assertThat(run("verify").status()).isZero();
    }

    @Test
    void pruneTellsWhatGoesAndAFileBringsBackWhatItBuildsOn(@TempDir Path folder) throws IOException {
        HistoryBuilder history = new HistoryBuilder()
                .version("v1")
                .ref("main")
                .node("a", "Class")
                .version("v2", "v1")
                .ref("topic")
                .node("b", "Interface");
        Run.store(history.build().toJsonLines());

        assertThat(run("prune").out().lines()).containsExactly("Nothing to drop. The store holds 2 versions.");
        assertThat(run("prune", "--keep", "main", "--dry-run").out().lines())
                .containsExactly(
                        "Would drop 1 version and 1 element. The store would hold 1 version.",
                        "Refs that would go: topic");
        run("prune", "--keep", "mian").assertRefused("unknown version");
        assertThat(run("prune", "--keep", "main").out()).startsWith("Dropped 1 version and 1 element.");
        assertThat(run("status").out()).contains("1 node,").doesNotContain("Interface");
        Run.store(run("export", "--all").out());
        assertThat(Run.onServer(history.build().toJsonLines(), "import", "-").out())
                .startsWith("Nothing new.");

        String grown = history.version("v3", "v2").node("c", "Class").build().toJsonLines();
        Run.onServer(grown, "import", "-").assertRefused("needs pruned ones");
        assertThat(run(
                                "import",
                                Files.writeString(folder.resolve("grown"), grown)
                                        .toString())
                        .out())
                .startsWith("Imported 1 new version with 2 new elements.");
        assertThat(run("export", "v3").out()).contains("Interface");
        assertThat(run("verify").status()).isZero();
    }

    @Test
    void aVersionThatComesBackHasItsRefsAgain() {
        SampleHistory history = new HistoryBuilder()
                .version("v1")
                .ref("main")
                .version("v2", "v1")
                .ref("topic")
                .build();
        Run.store(history.toJsonLines());
        Run.onServer(history.prefix(1).toJsonLines(), "import", "-");
        run("export", "topic").assertRefused("unknown version");
        Run.onServer(history.toJsonLines(), "import", "-");

        assertThat(run("status").out()).contains("main, topic");
    }

    @Test
    void theBulkImporterWritesTheSameStoreAsTheDriver(@TempDir Path folder) throws IOException {
        Path history = Files.writeString(
                folder.resolve("history.jsonl"), RandomHistory.of(4, 40).toJsonLines());
        StoreFolder store =
                new StoreFolder(Files.createDirectory(folder.resolve("work")).resolve("../a store"));
        store.create();
        Delta delta = Combiner.combine(HistoryFile.read(history));
        List<String> warnings = new ArrayList<>();
        StringWriter direct = new StringWriter();
        ModelStore onServer = ModelStore.on(TestDatabase.emptied());
        onServer.importHistory(HistoryFile.read(history));
        HistoryFile.write(onServer.open().history(), direct);

        try (EmbeddedNeo4j neo4j = StoreFolder.startFilled(store.home(), delta, warnings::add, true)) {
            assertThat(warnings).isEmpty();
            StringWriter bulk = new StringWriter();
            HistoryFile.write(ModelStore.on(neo4j.driver()).open().history(), bulk);
            assertThat(bulk.toString()).isEqualTo(direct.toString());
            assertThat(Verification.of(new DriverDatabase(neo4j.driver(), null)).differences())
                    .isEmpty();
        }
    }
}
