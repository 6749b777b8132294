package dev.mergescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several trunks, excluded branches and {@code mergescope.toml}, through {@code forecast}. */
class TeamHabitsTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    private TestRepository repository;

    @BeforeEach
    void create() {
        repository = TestRepository.bare(folder.resolve("shop.git"));
        repository
                .commit("main")
                .write("Cart.java", PublishTest.CART)
                .write("notes.txt", "1\n")
                .create();
    }

    private Run forecast(String... options) {
        return Run.of(
                Map.of(),
                "",
                Stream.concat(Stream.of("forecast", repository.folder().toString()), Stream.of(options))
                        .toArray(String[]::new));
    }

    private List<JsonNode> lines(String kind, String... options) throws IOException {
        Run run = forecast(
                Stream.concat(Stream.of("--format=jsonl"), Stream.of(options)).toArray(String[]::new));
        assertThat(run.err()).isEmpty();
        return JSON.readerFor(JsonNode.class).<JsonNode>readValues(run.out()).readAll().stream()
                .filter(line -> line.path("kind").asText().matches(kind))
                .toList();
    }

    private List<String> statuses(String... options) throws IOException {
        return lines("branch", options).stream()
                .map(line -> Stream.of("name", "trunk", "status", "position")
                        .map(field -> line.path(field).asText())
                        .collect(Collectors.joining(" "))
                        .strip())
                .toList();
    }

    private void branch(String name, String start, String path, String text) {
        repository.branch(name, start).commit(name).write(path, text).create();
    }

    @Test
    void eachBranchLandsOnTheTrunkThatLacksTheFewestOfItsCommits() throws IOException {
        branch("old", "main", "old.txt", "");
        branch("release/1", "main", "notes.txt", "release\n");
        repository.remoteBranch("origin/release/1", "release/1").branch("release/2", "main");
        repository.commit("main").write("notes.txt", "main\n").create();
        branch("backport", "release/1", "notes.txt", "backport\n");
        branch("rival", "release/1", "notes.txt", "rival\n");
        branch("feature", "main", "feature.txt", "");
        branch("dependabot/maven/x", "main", "x.txt", "");
        String[] options = {"--trunk=main,release/*,hotfix/*", "--exclude-branches={renovate,dependabot}/**"};

        assertThat(statuses(options))
                .containsExactly(
                        "old main ready 1",
                        "feature main ready 2",
                        "backport release/1 ready 1",
                        "rival release/1 waits");
        assertThat(lines("merge-violation", options))
                .singleElement()
                .extracting(line -> line.get("branches"))
                .hasToString("[\"backport\",\"rival\"]");
        assertThat(forecast(options).out())
                .startsWith(
                        "All 2 open branches can land on main. 1 of 2 open branches can land on release/1; 1 has to wait.")
                .contains("Landing order for main", "Landing order for release/1");
        assertThat(forecast(options[0], "--for=backport").out()).startsWith("backport can land on release/1");
        forecast("--trunk=hotfix/*").assertRefused("no branch matches hotfix/*");
    }

    @Test
    void theTrunksFileCountsAndTheCommandLineWins() throws IOException {
        repository
                .commit("main")
                .write(
                        "mergescope.toml",
                        "\uFEFFrules = ['config/rules.cypher']\r\nexclude-branches = 'bot/*'\r\nfail-on = 'never'\r\n")
                .write("config/rules.cypher", "// rule: no-tills\nMATCH (t:Type {name: 'Till'}) RETURN t")
                .create();
        branch("bot/x", "main", "x.txt", "");
        repository
                .branch("till", "main")
                .commit("till")
                .write("Till.java", "class Till {}")
                .delete("config/rules.cypher")
                .write("mergescope.toml", "")
                .create();

        assertThat(statuses()).containsExactly("till main breaks");
        assertThat(forecast().status()).isZero();
        assertThat(forecast("--fail-on=error", "--exclude-branches=none"))
                .matches(run -> run.status() == 1 && run.out().contains("bot/x"));
        Path other = Files.writeString(folder.resolve("other.toml"), "method = 'squash'");
        assertThat(statuses("--config", other.toString())).containsExactly("bot/x main ready 1", "till main ready 2");
    }

    @Test
    void aMuteDecidesNoStatusAndIsToldOf() throws IOException {
        branch("pay", "main", "legacy/Pay.java", "class Pay { int due = new Cart().total(); }");
        repository.commit("main").write("Cart.java", "class Cart {}").create();
        JsonNode finding = lines("conflict").get(0);
        assertThat(finding.at("/locations/0/commit").asText()).isEqualTo(repository.id("pay"));
        assertThat(finding.at("/locations/0/author").asText()).isNotEmpty();
        String idle = """
                [[mute]]
                paths = ["legacy/**"]
                reason = "Old"
                until = 2020-01-31
                [[mute]]
                rule = "conflict"
                paths = "Cart.java"
                reason = "Only its cause"
                """;
        repository.commit("main").write("mergescope.toml", idle).create();

        assertThat(forecast().out())
                .contains(
                        "breaks  pay",
                        "legacy/** until 2020-01-31 (Old) has run out.",
                        "(Only its cause) matches nothing.");

        repository
                .commit("main")
                .write(
                        "mergescope.toml",
                        idle + "[[mute]]\nreason = 'Known'\nuntil = 9999-01-01\nfingerprint = "
                                + finding.get("fingerprint"))
                .create();
        Path all = folder.resolve("all.jsonl");
        Run muted = forecast("--also", "jsonl=" + all);
        assertThat(muted.status()).isZero();
        assertThat(muted.out()).contains("can land on main", "(Known) mutes: Pay calls the removed Cart.total().");
        assertThat(Files.readAllLines(all)).hasSize(4).last().asString().contains("\"kind\":\"mute\"", "Pay calls");
        assertThat(forecast("--baseline", all.toString(), "--model=keys").err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            trunks = 'main' | :1: unknown key "trunks"; did you mean "trunk"?
            run = 'make' | only the command line can give --run
            download = true | only the command line
            method = 'octopus' | :1: Invalid value for option '--method'
            strict = 'yes' | :1: Invalid value for option '--strict'
            since = [1, 2] | only once
            rules = ['absent.cypher'] | main has no absent.cypher
            output = '../report.html' | within the working folder
            also = {text = '.git/hooks/a.txt'} | within the working folder
            trunk = | mend the TOML
            mute = 'all' | [[mute]]
            [[mute]];rule = 'a' | :2: a mute needs a reason
            [[mute]];reason = 'a' | a rule, paths or a fingerprint
            [[mute]];rule = 'a';reason = 'b';untill = 2027-01-01 | :4: unknown key "untill"; did you mean "until"?
            [[mute]];rule = 'a';reason = 'b';until = 'soon' | a day without quotes
            [[mute]];rule = 'text-conflict';reason = 'b' | cannot be muted
            """)
    void aMistakeInTheFileIsNamed(String text, String error) {
        repository
                .commit("main")
                .write("mergescope.toml", text.replace(';', '\n'))
                .create();

        forecast().assertRefused(error);
    }

    @Test
    void aTeamsOwnKeysAreUniqueAndDefined() throws IOException {
        repository
                .commit("main")
                .write("mergescope.toml", """
                        [[key]]
                        name = "error code"
                        paths = ["errors/*.txt"]
                        defines = '^(E\\d+):'
                        uses = '\\b(E\\d+)\\b'
                        used-in = "web/**"
                        """)
                .write("errors/cart.txt", "E1: empty\nE2: full\n")
                .create();
        Map.of("pay", "errors/pay.txt", "ship", "errors/ship.txt")
                .forEach((name, path) -> repository
                        .branch(name, "main")
                        .commit(name)
                        .write(path, "E3: " + name)
                        .create());
        repository
                .branch("trim", "main")
                .commit("trim")
                .write("errors/cart.txt", "E1: empty\n")
                .create();
        repository
                .branch("show", "main")
                .commit("show")
                .write("web/cart.ts", "show(E1);\nshow(E2);")
                .create();
        repository
                .branch("typo", "main")
                .commit("typo")
                .write("web/pay.ts", "show(E9);")
                .create();

        assertThat(lines("merge-violation"))
                .map(line -> line.path("message").asText().replaceFirst(":.*", " ")
                        + line.path("branches").size())
                .containsExactlyInAnyOrder(
                        "the error code E3 is defined twice 2",
                        "the error code E2 is missing 2",
                        "the error code E9 is missing 1");
    }

    @Test
    void aVersionOfAFormatThatIsNotKnownIsUnchecked() throws IOException {
        repository
                .branch("newer", "main")
                .commit("newer")
                .write("package-lock.json", "{\"lockfileVersion\": 9}")
                .write("Cargo.lock", "version = 9\n")
                .write("api.yaml", "openapi: 4.0.0\ninfo: {}\n")
                .write("cart.proto", "edition = \"2030\";\nmessage Cart {}\n")
                .create();

        assertThat(lines("branch").get(0).path("unchecked").findValues("paths"))
                .map(paths -> paths.get(0).asText())
                .containsExactlyInAnyOrder("package-lock.json", "Cargo.lock", "api.yaml", "cart.proto");
    }

    @Test
    void aKeyWithoutAGroupIsRefused() {
        repository
                .commit("main")
                .write("mergescope.toml", "[[key]]\nname = 'flag'\npaths = 'flags'\ndefines = 'F.'")
                .create();

        forecast().assertRefused("mergescope.toml:4: defines takes one pattern with the key in a group");
    }

    @Test
    void theSchemaHasExactlyTheKeys() throws IOException {
        JsonNode schema =
                JSON.readTree(Path.of("../docs/mergescope.schema.json").toFile());

        assertThat(schema.get("properties").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(ProjectFile.keys());
    }
}
