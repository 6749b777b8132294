package dev.mergescope.internal.java;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extraction.Step;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.kind.KindSetup;
import dev.mergescope.internal.schema.Schema;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExtractionTest {
    private static final String CART = """
            package shop;
            import java.util.List;
            import web.Session;
            public class Cart extends Base implements Comparable<Cart> {
              private static final int LIMIT = 9;
              List<Item> items;
              @Override protected int total(int... extra) throws java.io.IOException { return items.size() + LIMIT; }
              public int compareTo(Cart other) { items = null; Session.close(); return 0; }
              record Item(String name) {}
            }
            abstract class Base { protected abstract int total(int... extra) throws Exception; }
            """;

    @TempDir
    Path folder;

    @Test
    void namesWhatTheCodeDeclaresAndUses() {
        String commit = TestRepository.bare(folder)
                .commit("main")
                .write("src/shop/Cart.java", CART)
                .create();

        Map<String, Element> model = modelOf(commit);

        assertThat(model.keySet())
                .contains(
                        "package:shop-contains->file:shop/Cart.java",
                        "file:shop/Cart.java-declares->shop.Base",
                        "import:shop/Cart.java:web.Session-imports->web.Session",
                        "shop.Cart-extends->shop.Base",
                        "shop.Cart-implements->java.lang.Comparable",
                        "shop.Cart#<init>()-calls->shop.Base#<init>()",
                        "shop.Cart#items-hasType->java.util.List",
                        "shop.Cart#items-uses->shop.Cart.Item",
                        "shop.Cart#items-needs->import:shop/Cart.java:java.util.List",
                        "shop.Cart#total(int[])-overrides->shop.Base#total(int[])",
                        "shop.Cart#total(int[])-annotatedWith->java.lang.Override",
                        "shop.Cart#total(int[])-throws->java.io.IOException",
                        "shop.Cart#total(int[])-returns->int",
                        "shop.Cart#total(int[])-reads->shop.Cart#LIMIT",
                        "shop.Cart#total(int[])-calls->java.util.List#size()",
                        "shop.Cart#compareTo(Cart)-overrides->java.lang.Comparable#compareTo(T)",
                        "shop.Cart#compareTo(Cart)-writes->shop.Cart#items",
                        "shop.Cart#compareTo(Cart)-calls->web.Session#close(?)",
                        "shop.Cart.Item-declares->shop.Cart.Item#name()");
        Node limit = (Node) model.get("shop.Cart#LIMIT");
        assertThat(limit.type()).isEqualTo("Field");
        assertThat(withoutFingerprint(limit.attributes()))
                .isEqualTo(Map.of(
                        "name",
                        "LIMIT",
                        "package",
                        "shop",
                        "owner",
                        "shop.Cart",
                        "visibility",
                        "private",
                        "privateTo",
                        "shop.Cart",
                        "static",
                        true,
                        "final",
                        true));
        assertThat(model.get("java.util.List#size()"))
                .isEqualTo(new Node(
                        "java.util.List#size()",
                        "Method",
                        Map.of("name", "size", "package", "java.util", "owner", "java.util.List", "external", true)));
    }

    @Test
    void idsSurviveNewLinesAndAnotherSourceRoot() {
        TestRepository repository = TestRepository.bare(folder);
        String before =
                repository.commit("main").write("src/shop/Cart.java", CART).create();
        String after = repository
                .commit("main")
                .delete("src/shop/Cart.java")
                .write("core/src/main/java/shop/Cart.java", "\n\n" + CART.replace(";", ";\n"))
                .create();

        Change change = extract(List.of(new Step(after, before))).get(0);
        Map<String, Map<String, Object>> set = new HashMap<>(change.set());
        set.replaceAll((id, values) -> withoutFingerprint(values));
        set.values().removeIf(Map::isEmpty);
        assertThat(change.remove()).isEmpty();
        assertThat(change.add()).isEmpty();
        assertThat(set)
                .isEqualTo(Map.of(
                        "file:shop/Cart.java", Map.of("path", "core/src/main/java/shop/Cart.java", "module", "core")));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void followingAHistoryGivesWhatEachCommitGivesAlone(long seed) {
        Random random = new Random(seed);
        TestRepository repository = TestRepository.bare(folder);
        List<Step> steps = new ArrayList<>();
        Map<String, Map<String, String>> trees = new HashMap<>();
        for (int count = 0; count < 30; count++) {
            String parent = count == 0
                    ? null
                    : steps.get(Math.max(0, count - 1 - random.nextInt(3))).commit();
            String branch = "b" + count;
            Map<String, String> files = new TreeMap<>(trees.getOrDefault(parent, Map.of()));
            var commit = (parent == null ? repository : repository.branch(branch, parent)).commit(branch);
            for (int edit = 0; edit < (parent == null ? 18 : 1); edit++) {
                RandomSource source = RandomSource.next(random);
                if (files.put(source.path(), source.text()) == null || parent == null || random.nextInt(3) > 0) {
                    commit.write(source.path(), source.text());
                } else {
                    files.remove(source.path());
                    commit.delete(source.path());
                }
            }
            if (count % 9 == 8) {
                String release = "release" + count + "/";
                new TreeMap<>(files).forEach((path, text) -> {
                    if (!path.startsWith("release") && random.nextInt(8) > 0) {
                        files.put(release + path, text);
                        commit.write(release + path, text);
                    }
                });
            }
            steps.add(new Step(commit.create(), parent));
            trees.put(repository.id(branch), files);
        }

        List<Change> changes = extract(steps);

        Map<String, Map<String, Element>> models = new HashMap<>();
        for (int index = 0; index < steps.size(); index++) {
            Step step = steps.get(index);
            models.put(step.commit(), apply(changes.get(index), models.getOrDefault(step.parent(), Map.of())));
            assertThat(models.get(step.commit()).values())
                    .as("seed %d, commit %d", seed, index)
                    .containsExactlyInAnyOrderElementsOf(modelOf(step.commit()).values());
        }
    }

    private static Map<String, Object> withoutFingerprint(Map<String, Object> attributes) {
        Map<String, Object> rest = new HashMap<>(attributes);
        rest.remove(Schema.FINGERPRINT);
        return rest;
    }

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("seeds", 4));
    }

    private Map<String, Element> modelOf(String commit) {
        return apply(extract(List.of(new Step(commit, null))).get(0), Map.of());
    }

    private List<Change> extract(List<Step> steps) {
        return extract(folder, steps);
    }

    static List<Change> extract(Path folder, List<Step> steps) {
        try (GitRepository repository = GitRepository.open(folder, PathFilter.ALL);
                Extractor extractor = new JavaKind(KindSetup.of(Map.of()))
                        .extractor(new Extraction(repository, steps, Map.of(), message -> {
                            throw new AssertionError(message);
                        }))) {
            return steps.stream().map(extractor::change).toList();
        }
    }

    /** As strict as the store. */
    static Map<String, Element> apply(Change change, Map<String, Element> parent) {
        Map<String, Element> model = new HashMap<>(parent);
        change.remove().forEach(id -> assertThat(model.remove(id)).as(id).isNotNull());
        change.add()
                .forEach(element -> assertThat(model.put(element.id(), element)).isNull());
        change.set().forEach((id, values) -> {
            Node node = (Node) model.get(id);
            Map<String, Object> attributes = new HashMap<>(node.attributes());
            values.forEach((name, value) -> attributes.compute(name, (key, old) -> value));
            model.put(id, new Node(id, node.type(), attributes));
        });
        assertThat(model.values())
                .allMatch(element -> !(element instanceof Edge edge)
                        || (model.containsKey(edge.source()) && model.containsKey(edge.target())));
        return model;
    }
}
