package dev.mergescope.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.keys.contract.CargoFormat;
import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.keys.tree.Fixtures;
import dev.mergescope.internal.keys.tree.KeysEdition;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How files are saved, and how they go wrong. */
class KeyedTextTest {
    @TempDir
    Path folder;

    private List<KeyedEntry> entries(FileTree tree) {
        return KeyFormats.BUILT_IN.stream()
                .flatMap(format -> format.entries(tree, format.filesIn(tree)))
                .toList();
    }

    @Test
    void eachFormatGivesTheSameEntriesHoweverItIsSaved() {
        Map<String, Function<String, byte[]>> editors = Map.of(
                "plain", text -> text.getBytes(StandardCharsets.UTF_8),
                "bom", text -> ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8),
                "crlf", text -> text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8),
                "cr", text -> text.replace("\n", "\r").getBytes(StandardCharsets.UTF_8),
                "unended", text -> text.stripTrailing().getBytes(StandardCharsets.UTF_8),
                "latin1", text -> text.getBytes(StandardCharsets.ISO_8859_1),
                "utf16", text -> text.getBytes(StandardCharsets.UTF_16),
                "utf16le", text -> text.getBytes(StandardCharsets.UTF_16LE),
                "utf32", text -> ("\uFEFF" + text).getBytes(Charset.forName("UTF-32LE")));
        TestRepository repository = TestRepository.bare(folder);
        editors.forEach((name, editor) -> {
            TestRepository.Commit commit =
                    repository.commit(name).write("größe.properties", editor.apply("größe=1\ngr\\u00f6ße=2\n"));
            KeysScenario.ALL.forEach(scenario -> scenario.files("LR")
                    .forEach((path, text) -> commit.write(scenario.name() + "/" + path, editor.apply(text))));
            commit.create();
        });
        try (GitRepository git = GitRepository.open(folder, PathFilter.ALL)) {
            FileTrees trees = new FileTrees(git, KeysEdition.CURRENT, List.of());
            List<KeyedEntry> plain = entries(trees.of(repository.id("plain")));
            assertThat(plain)
                    .filteredOn(entry -> entry.text("key").equals("größe"))
                    .hasSize(2);
            editors.keySet()
                    .forEach(name -> assertThat(entries(trees.of(repository.id(name))))
                            .as(name)
                            .isEqualTo(plain));
        }
    }

    @Test
    void spacesAroundTheLinesOfACargoLockChangeNothing() {
        String lock = "[[package]]\nname = \"a\"\nversion = \"1.0.0\"\ndependencies = [\n \"a\",\n \"gone\",\n]\n";
        FileParser<FileNames> reader = new CargoFormat().readerOf("Cargo.lock").orElseThrow();

        assertThat(reader.parse("Cargo.lock", lock.replace("\n ", "\n\t").replace("\n", "  \n"))
                        .orElseThrow()
                        .names())
                .map(FileNames.Name::phrase)
                .containsExactly("the package a 1.0.0", "the package gone");
    }

    @Test
    void onlyTestsAndTheirDataAreFixtures() {
        assertThat(Stream.of(
                        "testing/src/main/resources",
                        "mock/src/main/resources",
                        "snapshots/src/main/proto",
                        "tests/src/main/sql",
                        "tests/core/src/main/resources",
                        "test-data/src/main/resources",
                        "fixtures/src/commonMain/resources",
                        "src/main/resources/test",
                        "src/main/config/invalid",
                        "src/attestation/migrations",
                        "src/latest",
                        "src/testimonials",
                        "snapshots/migrations",
                        "testing/db/migrate",
                        "api/mock/v1"))
                .noneMatch(folder -> Fixtures.isFixture(folder + "/a.yml"));
        assertThat(Stream.of(
                        "src/test/resources",
                        "core/src/integrationTest/resources",
                        "src/testFixtures/resources",
                        "tests",
                        "src/it/twice/src/main/resources",
                        "src/test/resources/project/src/main/resources",
                        "pkg/testdata",
                        "fixtures/app/src/main/resources",
                        "web/__snapshots__",
                        "examples/invalid"))
                .allMatch(folder -> Fixtures.isFixture(folder + "/a.yml"));
    }

    @Test
    void anUnreadableFileIsRefusedWithItsLine() {
        String laughs = "a0: &a0 [x, x]\n"
                + IntStream.range(1, 99)
                        .mapToObj(level -> "a%d: &a%<d [*a%d, *a%<d]\n".formatted(level, level - 1))
                        .collect(Collectors.joining());
        List<List<String>> files = List.of(
                List.of("a.yml", "a: 1\nb: c: d\n", "does not parse at line 2"),
                List.of("b.yml", "a: ${A}\n\nb: \"\n", "does not parse at line 4"),
                List.of("c.yml", "a: 1\nb: \u0001\n", "does not parse at line 2"),
                List.of("a.json", "{\n\"a\": 1\n\"b\": 2}", "does not parse at line 3"),
                List.of("b.json", "{\n\"a\": [1,\n", "does not parse at line 3"),
                List.of("a.toml", "a = 1\nb = \n", "does not parse at line 2"),
                List.of("a.properties", "a=1\nb=\\u12\n", "does not parse at line 2"),
                List.of("a.proto", "syntax = \"proto3\";\nmessage {", "does not parse at line 2"),
                List.of(
                        "log.xml",
                        "<databaseChangeLog>\n<changeSet>\n</databaseChangeLog>",
                        "does not parse at line 3"),
                List.of(
                        "app/migrations/0001_a.py",
                        "import django\nclass Migration:\n    dependencies = [(\"a\" 1)]\n",
                        "does not parse at line 3"),
                List.of("deep.yml", "[".repeat(100_000), "is nested more than 200 levels deep"),
                List.of("deep.json", "[".repeat(100_000), "is nested more than 200 levels deep"),
                List.of("deep.toml", "a = " + "[".repeat(100_000), "is nested more than 200 levels deep"),
                List.of("deep.proto", "message M {".repeat(100_000), "is nested more than 200 levels deep"),
                List.of(
                        "deep.xml",
                        "<databaseChangeLog>" + "<a>".repeat(100_000),
                        "is nested more than 200 levels deep"),
                List.of("large.yml", " ".repeat(9 << 20), "is larger than 8 MiB"),
                List.of("large.xml", "<data>" + " ".repeat(9 << 20), "readable"),
                List.of("V1__seed.sql", " ".repeat(9 << 20), "readable"),
                List.of("late.xml", "<!--" + " ".repeat(9 << 20) + "--><databaseChangeLog/>", "is larger than 8 MiB"),
                List.of("large.toml", " ".repeat(2 << 20), "is larger than 1 MiB"),
                List.of("twice.yml", "a: 1\na: 2\n---\n".repeat(1001), "has more than 2,000 repeated keys"),
                List.of("laughs.yml", laughs, "readable"),
                List.of("empty.json", "", "readable"),
                List.of("filtered.json", "{\"port\": ${port}}", "readable"));
        TestRepository repository = TestRepository.bare(folder);
        TestRepository.Commit commit = repository.commit("main");
        files.forEach(file -> commit.write(file.get(0), file.get(1)));
        String id = commit.create();
        try (GitRepository git = GitRepository.open(folder, PathFilter.ALL)) {
            FileTrees trees = new FileTrees(git, KeysEdition.CURRENT, List.of());
            assertThat(files)
                    .allSatisfy(file -> assertThat(KeyFormats.failureOf(trees.of(id), file.get(0))
                                    .map(UnreadableText::clause)
                                    .orElse("readable"))
                            .as(file.get(0))
                            .startsWith(file.get(2)));
        }
    }
}
