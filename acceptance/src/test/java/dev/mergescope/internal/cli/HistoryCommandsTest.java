package dev.mergescope.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that ask about the past, on one repository in which a method goes through everything. */
class HistoryCommandsTest {
    private static final String CART = "core/src/main/java/shop/Cart.java";
    private static final String VIEW = "core/src/main/java/ui/View.java";
    private static final String CYCLE = "MATCH (a:Package)-[:dependsOn]->(b)-[:dependsOn]->(a) RETURN a, b";
    private static final Map<String, String> COMMITS = new LinkedHashMap<>();

    @TempDir
    static Path folder;

    private static TestRepository shop;

    private static String cart(String method, String body, String more) {
        return "package shop;\npublic class Cart {\n  public int " + method + "() {\n    return " + body
                + ";\n  }\n\n\n\n  " + more + "\n}\n";
    }

    private static void commit(String name, TestRepository.Commit commit) {
        COMMITS.put(name, commit.message(name).create());
        shop.pass(Duration.ofDays(1));
    }

    @BeforeAll
    static void importTheShop() {
        shop = TestRepository.bare(folder);
        commit(
                "start",
                shop.commit("main")
                        .write(CART, cart("total", "1", ""))
                        .write(VIEW, "package ui;\npublic class View {}")
                        .write("a.yml", "a: 1"));
        shop.tag("v1", "main").branch("side", "main");
        commit("edit", shop.commit("main").write(CART, cart("total", "2", "")));
        commit("=sibling", shop.commit("main").write(CART, cart("total", "2", "ui.View view;")));
        commit("side", shop.commit("side").write(VIEW, "package ui;\npublic class View { shop.Cart cart; }"));
        commit(
                "join",
                shop.commit("main").merging("side").write(VIEW, "package ui;\npublic class View { shop.Cart cart; }"));
        shop.deleteBranch("side");
        TestDatabase.emptied();
        assertThat(Run.onServer("", "import", folder.toString(), "--exclude", "*.yml")
                        .status())
                .isZero();
        commit("copy", shop.commit("main").write("old/src/main/java/shop/Cart.java", cart("total", "2", "")));
        commit(
                "edit of the copy",
                shop.commit("main").write("old/src/main/java/shop/Cart.java", cart("total", "3", "")));
        commit("no copy", shop.commit("main").delete("old/src/main/java/shop/Cart.java"));
        commit("rename", shop.commit("main").write(CART, cart("sum", "2", "")));
        shop.tag("v2", "main");
        commit(
                "move",
                shop.commit("main")
                        .delete(CART)
                        .write(
                                "core/src/main/java/shop/Basket.java",
                                cart("sum", "2", "").replace("Cart", "Basket"))
                        .write(VIEW, "package ui;\npublic class View { int n = new shop.Basket().sum(); }"));
        commit(
                "remove",
                shop.commit("main")
                        .write("core/src/main/java/shop/Basket.java", "package shop;\npublic class Basket {}"));
        assertThat(Run.onServer("", "import").out()).startsWith("Imported 6 new versions");
    }

    /** With each commit's id as its subject. */
    private static String ask(String... arguments) {
        Run run = Run.onServer("", arguments);
        assertThat(run.err()).isEmpty();
        assertThat(run.status()).isZero();
        String out = run.out();
        for (var commit : COMMITS.entrySet()) {
            out = out.replace(commit.getValue(), commit.getKey());
        }
        return out;
    }

    private static List<String> fields(String lines, String... names) {
        return lines.lines()
                .map(line -> assertDoesNotThrow(() -> new ObjectMapper().readTree(line)))
                .map(line -> Stream.of(names)
                        .map(name -> line.path(name).toString().replace("\"", ""))
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    @Test
    void aLogFollowsAMethodThroughCopiesRenamesAndMoves() {
        for (String name : List.of("Cart#total", "shop.Basket#sum()")) {
            assertThat(fields(ask("log", name, "--format", "jsonl"), "version", "change"))
                    .containsExactly("start added", "edit changed", "rename changed", "move changed", "remove removed");
        }
        assertThat(ask("log", "Basket.sum")).contains("shop.Cart#sum()\n", "  removed  2020-01-");
        Run.onServer("", "log", "Cart.totl").assertRefused("did you mean \"shop.Cart#total()\"");
        Run.onServer("", "log", "<init>").assertRefused("stands for several elements");
    }

    @Test
    void aLogStaysWithTheCopyThatLasts(@TempDir Path other) {
        TestRepository copies = TestRepository.bare(other);
        String draft = "draft/src/main/java/shop/Cart.java";
        List<String> commits = List.of(
                copies.commit("main").write(draft, cart("total", "1", "")).create(),
                copies.commit("main").write(CART, cart("total", "1", "")).create(),
                copies.commit("main").write(CART, cart("total", "2", "")).create(),
                copies.commit("main").delete(draft).create());

        assertThat(fields(
                        Run.of(Map.of(), "", "log", "Cart#total", other.toString(), "--format", "jsonl")
                                .out(),
                        "version",
                        "change"))
                .containsExactly(commits.get(0) + " added", commits.get(2) + " changed");
    }

    @Test
    void aLogFollowsAKotlinFunction(@TempDir Path other) {
        TestRepository kotlin = TestRepository.bare(other);
        List<String> commits = Stream.of(
                        "fun total() = 1",
                        "fun total() =\n    2",
                        "// In cents\nfun total() =\n\n  2",
                        "fun sum() =\n    2")
                .map(function -> kotlin.commit("main")
                        .write("shop/Cart.kt", "package shop\nclass Cart {\n" + function + "\n}\n")
                        .create())
                .toList();

        assertThat(fields(
                        Run.of(Map.of(), "", "log", "Cart#total", other.toString(), "--format", "jsonl")
                                .out(),
                        "version",
                        "change"))
                .containsExactly(commits.get(0) + " added", commits.get(1) + " changed", commits.get(3) + " changed");
    }

    @Test
    void aQueryTakesSelectorsAndParametersAndShowsNoEncoding() {
        String query = "MATCH (m:Method {visibility: $seen})<-[:declares]-(t) RETURN t.name AS type, m";

        assertThat(ask("query", query, "--param", "seen=\"public\"", "--versions", "v1,main~2"))
                .isEqualTo("""
                        version  type  m
                        v1       Cart  (shop.Cart#total() :Method)
                        main~2   Cart  (shop.Cart#sum() :Method)
                        """);
        assertThat(ask("query", "MATCH (m:Method) RETURN m, keys(m) AS keys", "--versions", "v1", "--format", "jsonl"))
                .startsWith(
                        "{\"version\":\"start\",\"m\":{\"id\":\"shop.Cart#total()\",\"type\":\"Method\",\"attributes\":{\"name\":\"total\"")
                .doesNotContain("fingerprint");
        assertThat(ask(
                        "query",
                        "RETURN '=1+1' AS a, -1 AS b, 'x\"y' AS c, null AS d",
                        "--versions",
                        "v1",
                        "--format",
                        "csv"))
                .isEqualTo("\"version\",\"a\",\"b\",\"c\",\"d\"\r\n\"start\",\"'=1+1\",-1,\"x\"\"y\",\r\n");
        assertThat(ask("query", "MATCH (:Import)-[:duplicates]->(f {lombok: true}) RETURN f"))
                .hasLineCount(1);
        Run.onServer("", "query", "CREATE (n)").assertRefused("can never write");
        Run.onServer("", "query", "RETURN $a", "--param", "a=text").assertRefused("a string needs its quotes");
    }

    @Test
    void aSourceIsReadOnlyAsFarAsItIsAskedAbout() {
        assertThat(ask(
                        "query",
                        "MATCH (m:Method) RETURN m.name",
                        folder.toString(),
                        "--versions",
                        "main@2020-01-03,tags,v2..main~1"))
                .isEqualTo(
                        "version          m.name\nv1               total\nmain@2020-01-03  total\nv2               sum\n"
                                + COMMITS.get("move").substring(0, 7) + "          sum\n");
    }

    @Test
    void trendBlameAndDiffTellOfOneMatch() {
        assertThat(fields(
                        ask("trend", "--match", CYCLE, "--format", "jsonl", "--versions", "v1..v2"),
                        "version",
                        "count",
                        "tags"))
                .hasSize(8)
                .contains("side 0 []", "join 1 []", "rename 0 [v2]");
        assertThat(ask("trend", "--match", "(:Field)", "--format", "html"))
                .contains("<a href='#r0-1'>", "<tr id='r0-1'>", ">v1</text>");
        assertThat(fields(ask("blame", "--match", CYCLE, "--format", "jsonl"), "kind", "introduced", "mended"))
                .containsExactly("violation [join] [rename]");
        assertThat(ask("blame", "--match", "MATCH (t:Type {name: 'Cart'})-[:declares]->(m:Member) RETURN t.name")
                        .lines())
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("t.name = Cart ("),
                        line -> assertThat(line).contains("introduced", "2020-01-01", "start"),
                        line -> assertThat(line).contains("mended", "move"));
        assertThat(ask("blame", "--match", CYCLE)).contains("born in a merge");
        assertThat(fields(
                        ask("diff", "v1", "v2", "--match", "(m:Method)", "--format", "jsonl"),
                        "change",
                        "elements",
                        "locations"))
                .containsExactly(
                        "added [shop.Cart#sum()] [{version:rename,path:" + CART + ",line:3}]",
                        "removed [shop.Cart#total()] [{version:start,path:" + CART + ",line:3}]");
        assertThat(ask("diff", "v1", "v2", "--format", "text")).containsPattern("Method +1 +1 +0 +\\+sum -total");
        assertThat(ask("diff", "v1", COMMITS.get("edit"))).doesNotContain("set");
        assertThat(Run.onServer("", "trend", "--match", "(:Type {kind: 'clas'})")
                        .err())
                .contains("did you mean \"class\"");
    }

    @Test
    void aReplayFindsMergedAndSquashedLandingsAndWhatMendedThem(@TempDir Path other) {
        TestRepository team = TestRepository.bare(other);
        team.commit("main").write(CART, cart("total", "1", "")).create();
        String pay = "core/src/main/java/shop/Pay.java";
        String paying = "package shop;\nclass Pay { int due = new Cart().total(); }";
        String head =
                team.branch("pay", "main").commit("pay").write(pay, paying).create();
        team.put("refs/pull/7/head", head).deleteBranch("pay");
        team.branch("rename", "main")
                .commit("rename")
                .write(CART, cart("sum", "1", ""))
                .create();
        String merged = team.commit("main")
                .merging("rename")
                .write(CART, cart("sum", "1", ""))
                .create();
        String squashed =
                team.commit("main").write(pay, paying).message("Pay (#7)").create();
        IntStream.range(0, 5)
                .forEach(day -> team.pass(Duration.ofDays(1))
                        .commit("main")
                        .write("README.md", "Day " + day)
                        .create());
        String mended = team.commit("main")
                .write(pay, paying.replace("total", "sum"))
                .message("Mend the build")
                .create();
        IntStream.range(5, 9)
                .forEach(day ->
                        team.commit("main").write("README.md", "Day " + day).create());

        assertThat(fields(ask("replay", other.toString(), "--format", "jsonl"), "kind", "commit", "status", "mendedBy"))
                .containsExactly(
                        "landing " + merged + " ready ",
                        "landing " + squashed + " breaks ",
                        "conflict " + squashed + "  " + mended);
        assertThat(ask("replay", other.toString(), "--until", "2020-01-03"))
                .contains(
                        "Pay (#7)",
                        "calls the removed Cart.total()",
                        "Mended after 5 days",
                        "Mend the build",
                        "Of 2 landings on main");
    }

    @Test
    void longWorkPrintsALineNowAndThenWhereNobodyWatches() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal =
                new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, Map.of(), Set.of());
        terminal.clock = () -> Instant.EPOCH;
        terminal.tellProgressInLines();

        for (int second = 0; second < 50; second++) {
            Instant now = Instant.ofEpochSecond(second);
            terminal.clock = () -> now;
            terminal.advance("Reading commits", second, 50);
        }

        assertThat(err.toString(UTF_8).lines()).containsExactly("Reading commits: 42%", "Reading commits: 84%");
    }
}
