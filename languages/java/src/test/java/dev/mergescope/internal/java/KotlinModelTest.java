package dev.mergescope.internal.java;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extraction.Step;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.kind.KindSetup;
import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.jetbrains.kotlin.cli.common.ExitCode;
import org.jetbrains.kotlin.cli.jvm.K2JVMCompiler;
import org.jetbrains.kotlin.utils.PathUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KotlinModelTest {

    private static final String CART = """
            package shop
            import stock.Shelf as Rack
            import stock.*
            import web.Session
            import web.render
            internal class Cart(val rack: Rack, private var count: Int) : Base(1), Priced {
              @Deprecated("") override fun total(): Int { count += 1; return count }
              fun fill(items: List<Item>, session: Session) {
                rack.label = rack.first().name
                items.first().weigh()
                session.close()
                render(stock.Shelf.LIMIT)
                System.exit(1)
              }
              fun add(item: Item) {}
              fun add(name: String) { add(Item()) }
              fun `adds (twice) #1`() {}
              companion object { @JvmStatic fun empty() = Cart(Rack(), 0) }
            }
            abstract class Base(size: Int)
            typealias Basket = Cart
            private fun Basket.clear() = fill(listOf(), Session())
            """;

    private static final Map<String, String> JAVA = Map.of(
            "src/stock/Priced.java", "package stock; public interface Priced { int total(); }",
            "src/stock/Item.java", "package stock; public class Item { public String name; public void weigh() {} }",
            "src/stock/Shelf.java", """
                    package stock;
                    public class Shelf {
                      public static final int LIMIT = 9;
                      public Item first() { return null; }
                      public String getLabel() { return ""; }
                      public void setLabel(String label) {}
                    }""",
            "src/shop/Till.java", """
                    package shop;
                    class Till { void ring(Cart cart) { Cart.empty(); cart.fill(null, null); cart.getRack(); } }""");

    /** Each call of the project's own functions can be told from declarations. */
    private static final String CALLS = """
            package calls
            open class Door { open fun shut() {}; fun lock(turns: Int = 1): Key = Key() }
            class Key { fun turn() {}; fun shut() {} }
            class Gate : Door() {
              override fun shut() { super.shut() }
              fun inherited() { lock().turn() }
              fun innerReceiver(key: Key) { key.apply { shut() } }
              fun argument(key: Key) { with(key) { turn() }; key.let { it.shut() } }
              fun local() { fun turn() {}; val door: Door = this; door.shut() }
              fun shadowed(gate: Gate) { val gate = Key(); gate.shut() }
              fun chained() { apply { inherited() }.lock(2) }
              companion object { fun build() = Gate() }
            }
            object Yard { fun sweep() {} }
            fun Key.polish() { turn() }
            fun Door.polish(): Key = lock()
            fun Key.turn(times: Int) {}
            infix fun Key.fits(door: Door) {}
            fun extensions(any: Any) { Gate.build().polish().turn(2); (any as Key) fits Door() }
            fun qualified() { calls.Yard.sweep() }
            """;

    @TempDir
    Path folder;

    @Test
    void hasWhatKotlinDeclaresAndUses() {
        Map<String, String> files = new HashMap<>(JAVA);
        files.put("src/shop/Cart.kt", CART);
        Map<String, Element> model = modelOf(files);

        String fill = "shop.Cart#fill(List,Session)";
        assertThat(model.keySet())
                .contains(
                        "package:shop-contains->file:shop/Cart.kt.java",
                        "package:shop-dependsOn->package:stock",
                        "file:shop/Cart.kt.java-dependsOn->file:stock/Shelf.java",
                        "import:shop/Cart.kt.java:stock.Shelf-imports->stock.Shelf",
                        "shop.Cart-extends->shop.Base",
                        "shop.Cart-implements->stock.Priced",
                        "shop.Cart-calls->shop.Base#<init>(Int)",
                        "shop.Cart-declares->shop.Cart#adds _twice_ _1()",
                        "shop.Cart#rack-hasType->stock.Shelf",
                        "shop.Cart#total()-overrides->stock.Priced#total()",
                        "shop.Cart#total()-annotatedWith->kotlin.Deprecated",
                        "shop.Cart#total()-returns->kotlin.Int",
                        "shop.Cart#total()-writes->shop.Cart#count",
                        fill + "-uses->stock.Item",
                        fill + "-calls->stock.Shelf#setLabel(String)",
                        fill + "-reads->stock.Item#name",
                        fill + "-reads->stock.Shelf#LIMIT",
                        fill + "-calls->?#weigh(?)",
                        fill + "-calls->web.Session#close(?)",
                        fill + "-calls->web.?#render(?)",
                        fill + "-calls->java.lang.System#exit(int)",
                        "shop.Cart#add(String)-calls->shop.Cart#add(?)",
                        "shop.Cart.Companion#empty()-calls->shop.Cart#<init>(Rack,Int)",
                        "shop.CartKt#clear(Basket)-calls->" + fill,
                        "shop.Till#ring(Cart)-calls->shop.Cart.Companion#empty()",
                        "shop.Till#ring(Cart)-calls->" + fill,
                        "shop.Till#ring(Cart)-reads->shop.Cart#rack")
                .doesNotContain("?#stock", "shop.Basket", fill + "-calls->stock.Shelf#getLabel()");
        assertThat(((Node) model.get("shop.Cart")).attributes())
                .containsAllEntriesOf(Map.of("language", "kotlin", "visibility", "internal", "final", true));
        assertThat(((Node) model.get("?#weigh(?)")).attributes())
                .containsAllEntriesOf(Map.of("name", "weigh", "unresolved", true));
    }

    @Test
    void itsCallsAreThoseThatKotlincWrites(@TempDir Path build) throws IOException {
        Path source = Files.writeString(build.resolve("Calls.kt"), CALLS);
        String library = PathUtil.getResourcePathForClass(kotlin.Unit.class).toString();
        ExitCode exit = new K2JVMCompiler()
                .exec(
                        System.err,
                        "-no-stdlib",
                        "-nowarn",
                        "-Xdisable-default-scripting-plugin",
                        "-cp",
                        library,
                        "-d",
                        build.toString(),
                        source.toString());
        assertThat(exit).isEqualTo(ExitCode.OK);

        assertThat(modelOf(Map.of("src/calls/Calls.kt", CALLS)).values().stream()
                        .filter(element ->
                                element instanceof Edge edge && edge.type().equals("calls"))
                        .map(Edge.class::cast)
                        .filter(edge -> edge.source().contains("#"))
                        .map(edge -> Ids.nameIn(edge.source()) + " " + Ids.nameIn(edge.target()) + " "
                                + ownerOf(Ids.typeNameIn(edge.target()))))
                .hasSizeGreaterThan(15)
                .hasSameElementsAs(callsIn(build.resolve("calls")));
    }

    /** A class file names the receiver's class, and the model the class that declares the function. */
    private static String ownerOf(String type) {
        return type.replace('$', '.').replaceFirst("calls.", "").replaceFirst("^Gate$", "Door");
    }

    private static Set<String> callsIn(Path classes) throws IOException {
        StringWriter code = new StringWriter();
        try (Stream<Path> files = Files.list(classes)) {
            String[] arguments = Stream.concat(Stream.of("-p", "-c"), files.map(Path::toString))
                    .toArray(String[]::new);
            ToolProvider.findFirst("javap").orElseThrow().run(new PrintWriter(code), new PrintWriter(code), arguments);
        }
        Matcher line = Pattern.compile(
                        "class (calls\\.\\S+)|(?m)^  \\S.*?(\\S*)(?:\\(.*\\)|\\{});$|// Method (?:(\\S+)\\.)?\"?([\\w<>]+)")
                .matcher(code.toString());
        Set<String> calls = new TreeSet<>();
        String type = "";
        String caller = "";
        while (line.find()) {
            type = line.group(1) == null ? type : line.group(1);
            caller = line.group(2) == null ? caller : line.group(2);
            String owner = line.group(3) == null ? type : line.group(3);
            if (line.group(4) != null && owner.startsWith("calls") && caller.matches("\\w+")) {
                calls.add(caller + " " + line.group(4).replace("<init>", owner.replaceFirst(".*\\W", "")) + " "
                        + ownerOf(owner));
            }
        }
        return calls;
    }

    @Test
    void aStoreThatWasBegunWithoutKotlinGoesOnWithoutIt() {
        String commit = TestRepository.bare(folder)
                .commit("main")
                .write("src/shop/Cart.kt", CART)
                .create();
        Step step = new Step(commit, null);
        try (GitRepository repository = GitRepository.open(folder, PathFilter.ALL);
                Extractor extractor = new JavaKind(KindSetup.of(Map.of()))
                        .extractor(new Extraction(
                                repository,
                                List.of(step),
                                Map.of(),
                                Optional.empty(),
                                false,
                                false,
                                false,
                                warning -> {}))) {
            assertThat(extractor.change(step).add()).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("dev.mergescope.internal.java.ExtractionTest#seeds")
    void followingAHistoryGivesWhatEachCommitGivesAlone(long seed) {
        Random random = new Random(seed);
        TestRepository repository = TestRepository.bare(folder);
        List<Step> steps = new ArrayList<>();
        for (int count = 0; count < 25; count++) {
            var commit = repository.commit("main");
            for (int edit = 0; edit < (count == 0 ? 8 : 1); edit++) {
                String name = any(random, "A", "B", "C", "D");
                String root = any(random, "core/src/", "core/src/", "app/src/");
                boolean isJava = random.nextInt(3) == 0;
                commit.write(
                        root + "p/" + name + (isJava ? ".java" : ".kt"),
                        isJava ? randomJava(random, name) : randomKotlin(random, name));
            }
            steps.add(new Step(
                    commit.create(), count == 0 ? null : steps.get(count - 1).commit()));
        }

        Map<String, Element> model = Map.of();
        List<Change> changes = ExtractionTest.extract(folder, steps);
        for (int index = 0; index < steps.size(); index++) {
            model = ExtractionTest.apply(changes.get(index), model);
            assertThat(model.values())
                    .as("seed %d, commit %d", seed, index)
                    .containsExactlyInAnyOrderElementsOf(
                            modelOf(steps.get(index).commit()).values());
        }
    }

    private static String randomKotlin(Random random, String name) {
        return filled(
                random,
                any(
                        random,
                        "package p\nopen class " + name
                                + " : T() { fun M(x: T) = x.M(x); val next: T = T(); fun all() { next.next.M(this).M(this) } }",
                        "package p\ninterface " + name
                                + " : T { override fun M(x: T): T }\nfun T.M() = next\nfun use(x: T) = x.M().M(x)",
                        "package p\ntypealias " + name
                                + " = T\nval next = T().M(next)\nprivate fun M(x: T) = next.next",
                        "package p\nobject " + name + " { fun M(x: T, y: T = x) { T.M(x); M(x) } }",
                        "package p\n"));
    }

    private static String randomJava(Random random, String name) {
        return filled(
                random,
                "package p; public class " + name + (name.equals("A") ? "" : " extends A")
                        + " { public T M(T x) { x.getNext(); x.M(x); return new T(); } }");
    }

    private static String filled(Random random, String template) {
        return Pattern.compile("\\b[TM]\\b")
                .matcher(template)
                .replaceAll(
                        hole -> hole.group().equals("T") ? any(random, "A", "B", "C", "D") : any(random, "go", "stop"));
    }

    private static String any(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private Map<String, Element> modelOf(Map<String, String> files) {
        var commit = TestRepository.bare(folder).commit("main");
        files.forEach(commit::write);
        return modelOf(commit.create());
    }

    private Map<String, Element> modelOf(String commit) {
        return ExtractionTest.apply(
                ExtractionTest.extract(folder, List.of(new Step(commit, null))).get(0), Map.of());
    }
}
