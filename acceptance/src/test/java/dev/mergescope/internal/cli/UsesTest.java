package dev.mergescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UsesTest {
    private static final String CART = """
            package shop;
            public class Cart {
                public int total() { return 0; }
                public void add(int item) {}
                public void add(String item) {}
            }
            """;
    private static final String BILL = """
            package shop;
            class Bill {
                int due(Cart cart) {
                    int fee = 1;
                    return fee + cart.total();
                }
            }
            """;
    private static final String ZOO = """
            <uml:Model xmlns:xmi="http://www.omg.org/spec/XMI/20131001" xmlns:uml="http://www.eclipse.org/uml2/5.0.0/UML" xmi:id="%s" name="%<s">
            %s
            </uml:Model>
            """;

    @TempDir
    Path folder;

    private TestRepository repository;

    @BeforeEach
    void trunk() {
        repository = TestRepository.bare(folder);
        repository
                .commit("main")
                .write("shop/Cart.java", CART)
                .write("shop/Bill.java", BILL)
                .create();
    }

    private TestRepository.Commit on(String branch) {
        return repository.branch(branch, "main").commit(branch);
    }

    private Run uses(String symbol, String... options) {
        return Run.of(
                Map.of(),
                "",
                Stream.concat(Stream.of("uses", symbol, folder.toString()), Stream.of(options))
                        .toArray(String[]::new));
    }

    private String text(String symbol) {
        Run run = uses(symbol);
        assertThat(run.err()).isEmpty();
        assertThat(run.status()).isZero();
        return run.out().replaceAll(" +Test, commit \\w{7} +", " @ ");
    }

    @Test
    void theBranchesComeFirstAndTheTrunkIsSummedUp() {
        String pay = on("pay")
                .write("shop/Pay.java", "package shop;\nclass Pay extends Cart { public int total() { return 1; } }")
                .create();
        repository.commit("pay").write("notes.txt", "The total").create();
        on("drop").write("shop/Bill.java", BILL.replace(" + cart.total()", "")).create();
        on("twice")
                .write("shop/Bill.java", BILL.replace("fee = 1", "fee = cart.total()"))
                .create();
        on("fee").write("shop/Bill.java", BILL.replace("fee = 1", "fee = 2")).create();
        on("rename")
                .write("shop/Cart.java", CART.replace("total", "sum"))
                .write("shop/Bill.java", BILL.replace("total", "sum"))
                .create();
        on("body").write("shop/Cart.java", CART.replace("return 0", "return 1")).create();
        on("squashed")
                .write("shop/Tip.java", "package shop;\nclass Tip { int due = new Cart().total(); }")
                .create();
        repository
                .commit("main")
                .write("shop/Tip.java", "package shop;\nclass Tip { int due = new Cart().total(); }")
                .create();

        assertThat(text("Cart.total")).isEqualTo("""
                5 of 6 open branches touch shop.Cart#total().

                pay
                  adds: Pay#total() overrides it @ shop/Pay.java:2

                drop
                  drops: Bill#due(…) calls it @ shop/Bill.java:5

                twice
                  edits: Bill#due(…) calls it @ shop/Bill.java:4

                rename
                  removes it @ shop/Cart.java:3
                  drops: Bill#due(…) calls it @ shop/Bill.java:5

                body
                  changes it @ shop/Cart.java:3

                main declares it at shop/Cart.java:3, and has 2 uses in 2 files.
                  shop/Bill.java:5
                  shop/Tip.java:2
                """);
        assertThat(List.of(text("shop.Cart#total()"), text("Cart.java:3"))).containsOnly(text("Cart.total"));
        assertThat(uses("Cart.total", "--format=jsonl").out().lines()).contains("""
                {"kind":"use","branch":"pay","change":"added","user":"shop.Pay#total()","relation":"overrides",\
                "target":"shop.Cart#total()","path":"shop/Pay.java","line":2,"commit":"%s","author":"Test"}""".formatted(pay));
    }

    @Test
    void aCallOfWhatTheTrunkHasRemovedIsFound() {
        on("pay")
                .write("shop/Pay.java", "package shop;\nclass Pay { Cart cart = new Cart(); { cart.add(1); } }")
                .create();
        repository
                .commit("main")
                .write("shop/Cart.java", CART.replace("add", "put"))
                .create();

        assertThat(text("Cart.add")).isEqualTo("""
                1 of 1 open branch touches shop.Cart#add(String) and shop.Cart#add(int).

                pay
                  adds: Pay calls Cart#add(int) @ shop/Pay.java:2

                main does not declare it, and has no use.
                """);
        assertThat(text("Cart.<init>")).contains("adds: Pay#cart calls it");
    }

    @Test
    void anAmbiguousNameListsItsCandidates() {
        repository
                .commit("main")
                .write("shop/Till.java", "package shop;\nclass Till { int total; }")
                .create();

        assertThat(uses("total"))
                .isEqualTo(new Run(2, """
                It could be
                  shop.Cart#total()
                  shop.Till#total
                """, "error: no single element is called \"total\"; give one of those listed\n"));
        assertThat(uses("Bill.total"))
                .extracting(Run::status, Run::out)
                .containsExactly(2, uses("total").out());
        uses("Cart.sum").assertRefused("nothing that was read is called \"Cart.sum\"");
        uses("Card.java:3").assertRefused("HEAD has no file Card.java");
        uses("Cart.total", "--format=html").assertRefused("give text or jsonl");
        uses("Cart.total", "--run=true").assertRefused("Unknown option");
    }

    @Test
    void itNamesTheFilesThatItCouldNotRead() {
        on("kotlin")
                .write("shop/Pay.kt", "fun due(carts: List<shop.Cart>) = carts.first().total()")
                .write("shop/Pay.scala", "object Tip { def due(cart: shop.Cart) = cart.total() }")
                .write("web/fee.ts", "subtotal()")
                .create();
        on("broken")
                .write("shop/Pay.java", "package shop; class Pay { int due = new Cart().total(; }")
                .create();

        assertThat(text("Cart.total"))
                .startsWith("None of 2 open branches touches shop.Cart#total(), as far as read.")
                .contains(
                        "shop/Pay.java in broken ",
                        "shop/Pay.scala has the word total",
                        "shop/Pay.kt:1 in kotlin uses total of a type that only its compiler could tell")
                .doesNotContain("fee.ts");
    }

    @Test
    void kotlinUsesJavaAndIsUsedByIt() {
        repository
                .commit("main")
                .write("shop/Tax.kt", "package shop\nclass Tax {\n  fun rate(cart: Cart) = 1\n}")
                .create();
        on("kotlin")
                .write("shop/Pay.kt", "package shop\n\nfun due(cart: Cart) = cart.total()")
                .create();
        on("java")
                .write("shop/Duty.java", "package shop;\nclass Duty { void of(Tax tax) { tax.rate(null); } }")
                .create();

        assertThat(text("Cart.total"))
                .containsPattern("kotlin[^$]*PayKt#due.*Pay.kt:3|kotlin[^$]*Pay.kt:3.*PayKt#due")
                .doesNotContain("as far as read");
        assertThat(text("Tax.kt:3")).contains("shop.Tax#rate(Cart)", "Duty.java:2");
    }

    @Test
    void keysAndModelElementsHaveUsesToo() {
        String vet = "<packagedElement xmi:type='uml:Class' xmi:id='c1' name='Head vet'/>";
        repository
                .commit("main")
                .write("app.yml", "server:\n  port: 1\n")
                .write("fee.proto", "syntax = 'proto3';\nmessage Fee {}")
                .write("zoo.uml", ZOO.formatted("zoo", vet))
                .create();
        on("port").write("app.yml", "server:\n  port: 2\n").create();
        on("typo").write("other.yml", "port: [").create();
        on("pay")
                .write("pay.proto", "syntax = 'proto3';\nimport 'fee.proto';\nmessage Pay { Fee fee = 1; }")
                .create();
        on("farm")
                .write(
                        "farm.uml",
                        ZOO.formatted(
                                "farm",
                                "<elementImport xmi:id='i'><importedElement href='zoo.uml#c1'/></elementImport>"))
                .create();
        on("closed").write("zoo.uml", ZOO.formatted("zoo", "")).create();

        assertThat(text("server.port")).contains("port\n  changes it @ app.yml:2", "other.yml in typo ");
        assertThat(text("Fee"))
                .contains("touches ProtoMessage Fee.", "pay\n  adds: a reference to it @ pay.proto:3")
                .contains("main declares it at fee.proto:2");
        assertThat(text("Head vet"))
                .contains("farm\n  adds: ElementImport has it as importedElement @ farm.uml:2")
                .contains("closed\n  removes it @ zoo.uml:2");
        assertThat(text("zoo.uml:2")).isEqualTo(text("Head vet"));
    }
}
