package dev.mergescope.internal.java;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.mergescope.Finding;
import dev.mergescope.MergeFinding;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.rules.Level;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of the model's documentation. */
class ModelGuideTest {
    private static final Path DOCS = Path.of("../../docs");

    @Test
    void theExamplesFindWhatTheyPromise(@TempDir Path folder) throws IOException {
        List<Rule> rules = Pattern.compile("```cypher\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(DOCS.resolve("java-model.md")))
                .results()
                .flatMap(block -> Rule.parseAll(block.group(1), "java-model.md").stream())
                .toList();
        TestRepository repository = TestRepository.bare(folder);
        repository
                .commit("main")
                .write("shop/ui/Page.java", "package shop.ui;\npublic class Page {}")
                .write("shop/db/Table.java", "package shop.db;\npublic class Table {\n  public void scan() {}\n}")
                .write("shop/core/Cart.java", "package shop.core;\npublic class Cart {}")
                .create();
        repository.branch("feature", "main");
        repository
                .commit("main")
                .write(
                        "shop/db/Table.java",
                        "package shop.db;\npublic class Table {\n  @Deprecated public void scan() {}\n  shop.core.Cart owner;\n}")
                .create();
        repository.commit("feature").write("shop/core/Cart.java", """
                        package shop.core;
                        public class Cart {
                          shop.ui.Page page;
                          void load(shop.db.Table table) { table.scan(); }
                          void quit() { System.exit(1); }
                        }
                        """).create();

        assertThat(new Checked(repository, rules).review().findings())
                .extracting(
                        MergeFinding.class::isInstance,
                        Finding::level,
                        Finding::message,
                        finding -> finding.locations().get(0).line())
                .containsExactlyInAnyOrder(
                        tuple(false, Level.ERROR, "shop.core.Cart#page uses shop.ui.Page", 3),
                        tuple(false, Level.ERROR, "shop.core.Cart#quit() calls System.exit", 5),
                        tuple(
                                true,
                                Level.WARNING,
                                "shop.core.Cart#load(Table) calls shop.db.Table#scan(), which is deprecated",
                                4),
                        tuple(true, Level.ERROR, "Cart.java and Table.java depend on each other across packages", 1));
    }

    @Test
    void theDocsNameEveryEdgeTypeAndRule() throws IOException {
        String model = Files.readString(DOCS.resolve("java-model.md"));
        assertThat(Relation.values()).allMatch(relation -> model.contains("`" + relation.type() + "`"));
        String guide = Files.readString(DOCS.resolve("java.md"));
        assertThat(Checked.BUILT_IN).allMatch(rule -> guide.contains("`" + rule.name() + "`"));
    }
}
