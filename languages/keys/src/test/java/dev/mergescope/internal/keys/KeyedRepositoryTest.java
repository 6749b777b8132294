package dev.mergescope.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.Finding;
import dev.mergescope.History;
import dev.mergescope.Location;
import dev.mergescope.MergeViolation;
import dev.mergescope.ModelStore;
import dev.mergescope.Origin;
import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.commits.ReadOptions;
import dev.mergescope.repository.CheckOptions;
import dev.mergescope.repository.ForecastOptions;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.Branch;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.harness.Neo4j;

/** What takes more than two branches: forecasts, advice, unreadable files, users' rules and older stores. */
class KeyedRepositoryTest {
    private static final String MIGRATIONS = "src/main/resources/db/migration/";
    private static final String SCHEMA = "syntax = \"proto3\";\nmessage M {\n  int32 a = 1;\n}\n";

    @TempDir
    Path folder;

    private final List<String> warnings = new CopyOnWriteArrayList<>();

    private Mergescope mergescope() {
        return new Mergescope().storeIn(TestDatabase.emptied()).progress(warnings::add);
    }

    private static TestRepository.Commit branch(TestRepository repository, String name) {
        return repository.branch(name, repository.id("main")).commit(name);
    }

    @Test
    void aRepeatThatSomeToolsAcceptIsANoteInOneVersion() {
        TestRepository.bare(folder)
                .commit("main")
                .write("a.thrift", "enum Size { BIG = 1, LARGE = 1 }\nstruct Box { 1: i32 a, 1: i32 b }\n")
                .write(
                        "b.yaml",
                        "{openapi: 3.1.0, info: {}, paths: {/a: {get: {operationId: a}, put: {operationId: a}}}}")
                .create();

        assertThat(mergescope().check(folder).findings())
                .map(finding -> finding.level() + " " + finding.message().replaceFirst(" is defined twice.*", ""))
                .containsExactlyInAnyOrder(
                        Level.NOTE + " the value 1 of Size",
                        Level.NOTE + " the operation id a",
                        Level.ERROR + " the id 1 of Box");
    }

    @Test
    void aForecastTellsClashesLateVersionsAndUnreadableFiles() {
        TestRepository repository = TestRepository.bare(folder);
        repository
                .commit("main")
                .write(MIGRATIONS + "V1__start.sql", "1")
                .write("a.proto", SCHEMA)
                .write("never.json", "{]")
                .write("app.yml", "a: 1\n")
                .create();
        branch(repository, "behind").write(MIGRATIONS + "V3__behind.sql", "2").create();
        repository.commit("main").write(MIGRATIONS + "V3__trunk.sql", "3").create();
        branch(repository, "late").write(MIGRATIONS + "V2__late.sql", "4").create();
        branch(repository, "first").write(MIGRATIONS + "V4__first.sql", "5").create();
        branch(repository, "second").write(MIGRATIONS + "V4__second.sql", "6").create();
        branch(repository, "unlisted")
                .write(MIGRATIONS + "V7__unlisted.sql", "7")
                .create();
        branch(repository, "typo").write("app.yml", "a: 1\nb: [\n  - c\n").create();
        branch(repository, "templates")
                .write("chart/x.yaml", "{{- if .a }}\na: 1\n{{- end }}\n")
                .write("src/test/resources/bad.json", "{")
                .create();

        Forecast forecast = mergescope()
                .forecast(
                        folder,
                        new ForecastOptions()
                                .branches(List.of("behind", "late", "first", "second", "typo", "templates")));

        assertThat(forecast.branches())
                .map(branch -> branch.name() + " " + branch.status())
                .containsExactly(
                        "behind breaks",
                        "late ready",
                        "first ready",
                        "second waits",
                        "typo unjudged",
                        "templates ready");
        assertThat(forecast.branches())
                .map(Branch::reason)
                .anyMatch(reason -> reason.startsWith("app.yml does not parse at line 3: "));
        assertThat(forecast.findings())
                .map(finding -> finding.level() + " " + finding.message())
                .containsExactlyInAnyOrder(
                        "error version 3 is taken twice: V3__trunk.sql in main and V3__behind.sql in behind; the next free version is 8",
                        "error version 4 is taken twice: V4__first.sql in first and V4__second.sql in second; the next free version is 8",
                        "warning V2__late.sql in late is lower than V3__trunk.sql in main, and Flyway refuses it on a database that has the higher version; the next free version is 8");
        assertThat(warnings).isEmpty();
    }

    @Test
    void whatAReaderLeavesOutIsListedOnlyWhereAnotherChangeMeetsIt() {
        String bean = "package %s;\n%s @org.springframework.stereotype.Service class Mail {}";
        TestRepository repository = TestRepository.bare(folder);
        repository
                .commit("main")
                .write(MIGRATIONS + "V1__start.sql", "create table a (id int);")
                .create();
        Map.of(
                        MIGRATIONS + "V2__call.sql",
                        "call tidy();",
                        MIGRATIONS + "V3__plain.sql",
                        "alter table a add b int;",
                        "alone/" + MIGRATIONS + "V1__alone.sql",
                        "call tidy();",
                        "a/src/main/java/dev/Mail.java",
                        bean.formatted("dev", "@Profile(\"dev\")"),
                        "a/src/main/java/live/Mail.java",
                        bean.formatted("live", ""),
                        "b/src/main/kotlin/Post.kt",
                        "import org.springframework.stereotype.Service\n@Service class Post",
                        "b/src/main/java/post/Mail.java",
                        bean.formatted("post", ""))
                .forEach((path, text) ->
                        branch(repository, path).write(path, text).create());

        assertThat(mergescope().forecast(folder).branches())
                .flatMap(branch -> branch.unchecked().stream()
                        .map(gap -> branch.name().replaceFirst("src/main/\\w+/", "") + ": "
                                + gap.message().split(" not | only ")[0])
                        .toList())
                .contains(
                        "db/migration/V2__call.sql: tables and columns are checked",
                        "db/migration/V3__plain.sql: tables and columns are checked",
                        "a/dev/Mail.java: Spring's beans of one name or type are",
                        "a/live/Mail.java: Spring's beans of one name or type are",
                        "b/Post.kt: Spring's beans and routes are",
                        "b/post/Mail.java: Spring's beans and routes are")
                .noneMatch(gap -> gap.toString().startsWith("alone"));
    }

    @Test
    void aBranchAnswersForItsOwnFaultsAndForWhatCannotBeChecked() {
        String twice =
                "<databaseChangeLog><changeSet id='1' author='a'/>\n<changeSet id='1' author='a'/></databaseChangeLog>";
        TestRepository repository = TestRepository.bare(folder);
        repository
                .commit("main")
                .write("old/migration/V1__a.sql", "1")
                .write("old/migration/V1__b.sql", "2")
                .write("old.yml", "a:\n  b: 1\n  b: 2\n")
                .write("old.json", "{]")
                .write("versions/a.py", revision("a", "None"))
                .write("versions/b.py", revision("b", "None"))
                .create();
        Map<String, String> expected = new TreeMap<>();
        BiFunction<String, String, TestRepository.Commit> expect = (name, outcome) -> {
            expected.put(name, outcome);
            return branch(repository, name);
        };
        for (String module : List.of("testing", "mock", "snapshots")) {
            expect.apply(module, "breaks")
                    .write(module + "/" + MIGRATIONS + "V2__a.sql", "3")
                    .write(module + "/" + MIGRATIONS + "V2__b.sql", "4")
                    .create();
        }
        expect.apply("licensed", "breaks")
                .write("log.xml", "<!--" + "licence ".repeat(300_000) + "-->" + twice)
                .create();
        for (String file : List.of("deep.yml", "deep.json")) {
            expect.apply(file, "unjudged")
                    .write(file, "[".repeat(201) + "]".repeat(201))
                    .create();
        }
        expect.apply("large", "unjudged")
                .write("big.json", "[" + "1,".repeat(5 << 20) + "1]")
                .create();
        expect.apply("moves", "ready")
                .move("old/migration/V1__a.sql", "new/migration/V1__a.sql")
                .move("old/migration/V1__b.sql", "new/migration/V1__c.sql")
                .move("old.yml", "new.yml")
                .create();
        expect.apply("extends-a-head", "ready")
                .write("versions/c.py", revision("c", "'a'"))
                .create();
        expect.apply("never-parsed", "ready unchecked").write("old.json", "{ ]").create();
        expect.apply("template", "ready unchecked")
                .write("t.yml", "{{- if .a }}\na: 1\n{{- end }}\n")
                .create();
        expect.apply("fixture", "ready unchecked")
                .write("src/test/resources/log.xml", twice)
                .create();
        expect.apply("library", "ready unchecked")
                .write("l.proto", "import \"lib/money.proto\";")
                .create();
        expect.apply("computed", "ready unchecked")
                .write("x/versions/d.py", revision("d", "last()"))
                .create();
        expect.apply("subfolders", "ready unchecked")
                .write("s/migration/a/V1__a.sql", "5")
                .write("s/migration/b/V1__b.sql", "6")
                .create();

        Forecast forecast = mergescope().forecast(folder);

        assertThat(forecast.branches().stream()
                        .collect(Collectors.toMap(
                                Branch::name,
                                branch -> branch.status() + (branch.unchecked().isEmpty() ? "" : " unchecked"))))
                .containsExactlyInAnyOrderEntriesOf(expected);
        assertThat(forecast.findings()).hasSize(4).allMatch(finding -> ((MergeViolation) finding).own());
    }

    private static String revision(String id, String parent) {
        return "revision = '" + id + "'\ndown_revision = " + parent + "\n";
    }

    @Test
    void aLowerVersionIsLateOnlyAgainstTheTrunkAndWhereFlywayMinds() {
        TestRepository repository = TestRepository.bare(folder);
        repository
                .commit("main")
                .write("strict/" + MIGRATIONS + "V1__a.sql", "1")
                .write("lax/" + MIGRATIONS + "V1__a.sql", "2")
                .write("lax/src/main/resources/application.yml", "spring:\n  flyway:\n    out-of-order: true\n")
                .create();
        branch(repository, "low")
                .write("strict/" + MIGRATIONS + "V2__low.sql", "3")
                .write("lax/" + MIGRATIONS + "V2__low.sql", "4")
                .create();
        branch(repository, "high")
                .write("strict/" + MIGRATIONS + "V9__high.sql", "5")
                .create();
        repository
                .commit("main")
                .write("strict/" + MIGRATIONS + "V5__b.sql", "6")
                .write("lax/" + MIGRATIONS + "V5__b.sql", "7")
                .create();

        assertThat(mergescope().check(folder).findings())
                .map(finding -> finding.locations().get(0))
                .containsExactly(new Location(repository.id("low"), "strict/" + MIGRATIONS + "V2__low.sql", 1));
        assertThat(mergescope()
                        .disable(List.of("migration-out-of-order"))
                        .check(folder)
                        .findings())
                .isEmpty();
        assertThat(warnings).isEmpty();
    }

    @Test
    void aFileThatDoesNotParseIsNamedAndIsNoDeletion() {
        TestRepository repository = TestRepository.bare(folder);
        repository
                .commit("main")
                .write("a.proto", SCHEMA)
                .write("untouched.json", "{]")
                .create();
        branch(repository, "typo")
                .write("a.proto", SCHEMA.replace("= 1;", "= ;"))
                .create();
        branch(repository, "user")
                .write("b.proto", "syntax = \"proto3\";\nimport \"a.proto\";\nmessage N { M m = 1; }\n")
                .create();

        CheckResult result = mergescope().check(folder);

        assertThat(result.findings()).isEmpty();
        assertThat(result.unjudged())
                .map(Unjudged::reason)
                .singleElement()
                .asString()
                .startsWith("a.proto in typo does not parse at line 3");
        assertThat(warnings).singleElement().asString().startsWith("a.proto in typo does not parse at line 3");
    }

    @Test
    void theCookbooksRulesFindATeamsOwnKeys() throws IOException {
        String cookbook = Files.readString(Path.of("../../docs/cookbook.md"));
        List<Rule> rules = Pattern.compile("(?s)```cypher\n([^`]*RepositoryFile.*?)```")
                .matcher(cookbook)
                .results()
                .map(block -> Rule.parse(block.group(1)))
                .toList();
        TestRepository repository = TestRepository.bare(folder);
        repository
                .commit("main")
                .write("docs/decisions/0011-java.md", "1")
                .write("errors/cart/E1041-empty.md", "2")
                .create();
        branch(repository, "one")
                .write("docs/decisions/0012-neo4j.md", "3")
                .write("errors/cart/E1042-full.md", "4")
                .write("docs/12-steps.md", "5")
                .create();
        branch(repository, "other")
                .write("docs/decisions/12-maven.md", "6")
                .write("errors/stock/E1042-none.md", "7")
                .create();

        assertThat(mergescope().rules(rules).forecast(folder).findings())
                .map(finding -> finding.locations().stream().map(Location::path).toList())
                .containsExactlyInAnyOrder(
                        List.of("docs/decisions/12-maven.md", "docs/decisions/0012-neo4j.md"),
                        List.of("errors/stock/E1042-none.md", "errors/cart/E1042-full.md"));
    }

    @Test
    void aStoreFromBeforeThisKindTakesImportsAndSaysWhatItLacks() {
        TestRepository repository = TestRepository.bare(folder);
        repository
                .commit("main")
                .write(MIGRATIONS + "V1__a.sql", "1")
                .write("a.proto", SCHEMA)
                .create();
        ModelStore store = ModelStore.on(TestDatabase.emptied());
        try (GitSource source = GitSource.open(folder, List.of(), ReadOptions.EVERYTHING, warnings::add)) {
            store.importHistory(sink -> source.wholeHistory().writeTo(withoutNoteOfKinds(sink)));
        }
        branch(repository, "one")
                .write(MIGRATIONS + "V2__b.sql", "2")
                .delete("a.proto")
                .create();
        branch(repository, "other").write(MIGRATIONS + "V2__c.sql", "3").create();
        Mergescope mergescope = new Mergescope().progress(warnings::add);
        store.importHistory(mergescope.history(folder));

        assertThat(store.open().project("one").elements()).isEmpty();
        try (Neo4j forMerges = TestDatabase.builder().build();
                Driver driver = GraphDatabase.driver(
                        forMerges.boltURI(),
                        Config.builder().withTelemetryDisabled(true).build())) {
            assertThat(mergescope
                            .storeIn(driver)
                            .check(store.open(), new CheckOptions())
                            .findings())
                    .map(Finding::level)
                    .containsExactly(Level.ERROR);
        }
        assertThat(warnings).singleElement().asString().contains("holds no keyed files", "import into a new store");
    }

    /** As release 0.1.0 wrote it. */
    private static History.Sink withoutNoteOfKinds(History.Sink sink) {
        return (History.Sink) Proxy.newProxyInstance(
                History.class.getClassLoader(), new Class<?>[] {History.Sink.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("origin")) {
                        Origin origin = (Origin) arguments[0];
                        Map<String, String> notes = new HashMap<>(origin.notes());
                        notes.remove("modelsRead");
                        return method.invoke(sink, new Origin(origin.options(), notes));
                    }
                    return method.invoke(sink, arguments);
                });
    }

    @Test
    void aHistoryFileInARepositoryIsNoRepository() throws IOException {
        TestRepository.in(folder).commit("main").write("a.yml", "a: 1").create();
        for (String name : List.of("history.json", "history.jsonl", "a.yml")) {
            assertThat(GitSource.isSource(
                            Files.writeString(folder.resolve(name), ""), List.of(new KeysKind(List.of()))))
                    .isEqualTo(name.equals("a.yml"));
        }
    }
}
