package dev.mergescope.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.keys.tree.KeysEdition;
import dev.mergescope.internal.kind.Effect;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A commit's model must not depend on the way to it. */
class KeysExtractorTest {
    @TempDir
    Path folder;

    @Test
    void stepsFromCommitToCommitGiveWhatEachCommitGivesAlone() {
        List<Map<String, String>> states = KeysScenario.ALL.stream()
                .flatMap(scenario -> Stream.of("", "L", "R", "LR").map(scenario::files))
                .toList();
        TestRepository repository = TestRepository.bare(folder);
        List<String> commits = new ArrayList<>();
        Set<String> present = new TreeSet<>();
        for (int seed = 0; seed < Integer.getInteger("seeds", 1); seed++) {
            Random random = new Random(seed);
            for (int step = 0; step < 40; step++) {
                TestRepository.Commit commit = repository.commit("main").write("step", String.valueOf(commits.size()));
                for (String path : List.copyOf(present)) {
                    if (random.nextInt(8) == 0 && present.remove(path)) {
                        commit.delete(path);
                    }
                }
                states.get(random.nextInt(states.size())).forEach((path, text) -> {
                    commit.write(path, random.nextInt(10) == 0 ? text + "\n{ ] \"" : text);
                    present.add(path);
                });
                commits.add(commit.create());
            }
        }
        try (GitRepository git = GitRepository.open(folder, PathFilter.ALL)) {
            Extractor stepwise = extractor(git);
            Map<String, Element> model = new TreeMap<>();
            String parent = null;
            for (String commit : commits) {
                apply(stepwise.change(new Extraction.Step(commit, parent)), model);
                assertThat(model).as(commit).isEqualTo(alone(git, commit));
                assertThat(model.values())
                        .allMatch(element -> !(element instanceof Edge edge)
                                || model.keySet().containsAll(List.of(edge.source(), edge.target())));
                parent = commit;
            }
        }
    }

    @Test
    void dataFilesGiveOnlyTheirRepeatedKeys() {
        String many = IntStream.range(0, 3000)
                .mapToObj(key -> "key" + key + ": value\n")
                .collect(Collectors.joining());
        TestRepository repository = TestRepository.bare(folder);
        String few = repository
                .commit("main")
                .write("app.yml", "a: 1\n")
                .write("data/0.yml", many + "key7: again\n")
                .create();
        TestRepository.Commit more = repository.commit("main");
        IntStream.range(1, 30).forEach(file -> more.write("data/" + file + ".yml", many));
        String flood = more.create();

        try (GitRepository git = GitRepository.open(folder, PathFilter.ALL)) {
            Map<String, Element> model = alone(git, few);
            assertThat(model.values())
                    .filteredOn(element -> element.type().equals("ConfigKey"))
                    .hasSize(3002);
            apply(extractor(git).change(new Extraction.Step(flood, few)), model);
            assertThat(model).isEqualTo(alone(git, flood));
            assertThat(model.values())
                    .filteredOn(element -> element.type().equals("ConfigKey"))
                    .map(key -> ((Node) key).attributes().get("key"))
                    .containsExactly("a", "key7", "key7");
        }
    }

    @Test
    void aStoreOfTheFirstEditionGetsChangesThatFitIt() {
        TestRepository repository = TestRepository.bare(folder);
        String changelog =
                "<!--" + " ".repeat(17_000) + "--><databaseChangeLog><changeSet id='1'/></databaseChangeLog>";
        String commit = repository
                .commit("main")
                .write("testing/src/main/resources/db/migration/V1__a.sql", "1")
                .write("log.xml", changelog)
                .create();
        try (GitRepository git = GitRepository.open(folder, PathFilter.ALL)) {
            Map<String, String> notes = Map.of("ruleFiles", "migrations");
            for (int imports = 0; imports < 2; imports++) {
                Extractor further =
                        new KeysKind(List.of()).extractor(new Extraction(git, List.of(), notes, warning -> {}));
                assertThat(further.change(new Extraction.Step(commit, null)).add())
                        .map(Element::type)
                        .contains("FlywayMigration")
                        .doesNotContain("MigrationVersion", "LiquibaseChangeset");
                notes = further.notes();
            }
            assertThat(alone(git, commit).values())
                    .map(Element::type)
                    .contains("MigrationVersion", "LiquibaseChangeset");
        }
    }

    @Test
    void aChangeBearsOnLittleMoreThanItsOwnFiles() {
        TestRepository repository = TestRepository.bare(folder);
        String base = repository
                .commit("main")
                .write("app.yml", "a: 1\n")
                .write("one/migration/V1__a.sql", "1")
                .write("two/migration/V1__a.sql", "2")
                .write("a.proto", "message A {}")
                .write("b.proto", "message B {}")
                .create();
        try (GitRepository git = GitRepository.open(folder, PathFilter.ALL)) {
            FileTrees trees = new FileTrees(git, KeysEdition.CURRENT, List.of());
            List<Effect> effects = Stream.of(
                            "README:",
                            "app.yml:a: 2",
                            "one/migration/V2__b.sql:3",
                            "two/migration/V2__b.sql:4",
                            "a.proto:message C {}")
                    .map(edit -> edit.split(":", 2))
                    .map(edit -> repository
                            .branch("edit", base)
                            .commit("edit")
                            .write(edit[0], edit[1])
                            .create())
                    .map(side -> ChangeEffects.of(trees, base, side))
                    .toList();

            assertThat(effects).map(effect -> effect.paths().size()).containsExactly(0, 0, 2, 2, 1);
            assertThat(effects.get(0).isNone()).isTrue();
            assertThat(effects)
                    .allMatch(one -> effects.stream().noneMatch(other -> !one.equals(other) && one.meets(other)));
        }
    }

    private static Extractor extractor(GitRepository git) {
        return new KeysKind(List.of()).extractor(new Extraction(git, List.of(), Map.of(), warning -> {}));
    }

    private static Map<String, Element> alone(GitRepository git, String commit) {
        Map<String, Element> model = new TreeMap<>();
        apply(extractor(git).change(new Extraction.Step(commit, null)), model);
        return model;
    }

    private static void apply(Change change, Map<String, Element> model) {
        change.remove().forEach(id -> assertThat(model.remove(id)).as(id).isNotNull());
        model.values()
                .removeIf(element -> element instanceof Edge edge
                        && !model.keySet().containsAll(List.of(edge.source(), edge.target())));
        change.add()
                .forEach(element -> assertThat(model.put(element.id(), element))
                        .as(element.id())
                        .isNull());
        change.set().forEach((id, values) -> {
            Node old = (Node) model.get(id);
            Map<String, Object> attributes = new HashMap<>(old.attributes());
            values.forEach((name, value) -> attributes.compute(name, (same, before) -> value));
            model.put(id, new Node(id, old.type(), attributes));
        });
    }
}
