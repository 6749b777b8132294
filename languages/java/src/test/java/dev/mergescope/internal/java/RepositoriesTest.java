package dev.mergescope.internal.java;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.MergeFinding;
import dev.mergescope.Violation;
import dev.mergescope.repository.ForecastOptions;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Repositories as people keep them. Each case is a pair of branches on a root of its own, NAME and NAME-user. */
class RepositoriesTest {
    static final List<String> ENCODINGS = List.of("UTF-8", "ISO-8859-1", "Shift_JIS", "UTF-16");

    private static final String CART = "class Cart {\n  int size;\n  int weight;\n  int total() { return 0; }\n}\n";
    private static final String EMPTY_CART = "class Cart {\n  int size;\n  int weight;\n}\n";
    private static final String PAY = "class Pay {\n  int due(Cart cart) { return cart.total(); }\n}\n";

    private static Path folder;
    private static TestRepository repository;
    private static Checked checked;
    private static CheckResult verdict;
    private static String removal;
    private static Forecast forecast;

    @BeforeAll
    static void checkAllAtOnce(@TempDir Path temporary) {
        folder = temporary.resolve("shop");
        repository = TestRepository.in(folder);
        ENCODINGS.forEach(RepositoriesTest::addEncoded);
        addUnreadable();
        addTextConflicts();
        pair("blame", left -> left.write("Cart.java", EMPTY_CART), right -> right.write("Pay.java", PAY));
        removal = repository.id("blame");
        repository.commit("blame").write("Cart.java", EMPTY_CART + "// later\n").create();
        pair(
                "links",
                left -> left.write("Cart.java", EMPTY_CART).submodule("vendor.java"),
                right -> right.write("Pay.java", PAY).symbolicLink("Alias.java", "Pay.java"));
        repository
                .commit("broken")
                .write("Twice.java", "class Twice {\n  int a;\n  int a;\n}\n")
                .create();
        repository
                .commit("overloads")
                .write(
                        "Day.java",
                        "class Day {\n  void of(java.util.Date day) {}\n  void of(java.sql.Date day) {}\n}\n")
                .create();
        forecast = new Mergescope()
                .storeIn(TestDatabase.emptied())
                .forecast(folder, new ForecastOptions().trunk("blame").branches(List.of("blame-user")));
        checked = new Checked(repository, List.of());
        verdict = checked.review();
    }

    private static void pair(String name, Consumer<TestRepository.Commit> left, Consumer<TestRepository.Commit> right) {
        repository.branch(
                name + "-user", repository.commit(name).write("Cart.java", CART).create());
        TestRepository.Commit onLeft = repository.commit(name);
        left.accept(onLeft);
        onLeft.create();
        TestRepository.Commit onRight = repository.commit(name + "-user");
        right.accept(onRight);
        onRight.create();
    }

    /** The second byte of the Japanese character is that of a backslash. */
    private static void addEncoded(String name) {
        String word = name.equals("Shift_JIS") ? "表" : "é";
        String text = (name.equals("UTF-8") ? "\uFEFF" : "") + "class Pay {\r\n  String label = \"" + word
                + "\"; int due(Cart cart) { return cart.total(); }\r\n}\r\n";
        pair(
                name,
                left -> left.write("Cart.java", EMPTY_CART),
                right -> right.write("Pay.java", text.getBytes(Charset.forName(name))));
    }

    private static void addUnreadable() {
        pair(
                "unparsed",
                left -> left.write("Cart.java", "class Cart {\n  int total( {\n"),
                right -> right.write("Pay.java", PAY));
        pair(
                "template",
                left -> left.write("Cart.java", EMPTY_CART).write("Template.java", "class ${name} {}"),
                right -> right.write("Pay.java", PAY));
        pair("lost", left -> left.write("Cart.java", EMPTY_CART + "// lost\n"), right -> right.write("Pay.java", PAY));
        repository.loseBlob("lost", "Cart.java");
        pair(
                "binary",
                left -> left.write("Noise.java", "\0\1\2\\u12".getBytes(StandardCharsets.UTF_8)),
                right -> right.write("Pay.java", PAY));
    }

    private static void addTextConflicts() {
        pair(
                "beside",
                left -> left.write("Cart.java", EMPTY_CART.replace("Cart {", "Cart { // left"))
                        .write("notes.txt", "left"),
                right -> right.write("Cart.java", CART.replace("Cart {", "Cart { // right"))
                        .write("notes.txt", "right")
                        .write("Pay.java", PAY));
        pair(
                "within",
                left -> left.write("Cart.java", EMPTY_CART),
                right -> right.write("Cart.java", CART.replace("return 0", "return 1"))
                        .write("Pay.java", PAY));
        pair(
                "appended",
                left -> left.write("Cart.java", CART.replace("int size;", "int size; int a;"))
                        .write("A.java", "class A { int a = new Cart().a; }"),
                right -> right.write("Cart.java", CART.replace("int size;", "int size; int b;"))
                        .write("B.java", "class B { int b = new Cart().b; }"));
    }

    private static List<MergeFinding> about(String name) {
        return checked.about(name, verdict.findings());
    }

    private static List<String> unjudged(String name) {
        return verdict.unjudged().stream()
                .filter(gap -> gap.merges().stream().anyMatch(merge -> checked.involves(merge, name)))
                .map(Unjudged::reason)
                .toList();
    }

    @ParameterizedTest
    @FieldSource("ENCODINGS")
    void readsEachEncoding(String name) {
        assertThat(about(name))
                .extracting(Finding::level, finding -> finding.locations().get(0))
                .containsExactly(tuple(Level.ERROR, new Location(repository.id(name + "-user"), "Pay.java", 2)));
    }

    @Test
    void blamesTheCommitThatRemovedTheMethod() {
        assertThat(about("blame")).extracting(Finding::message).containsExactly("Pay calls the removed Cart.total()");
        assertThat(forecast.commits()).containsEntry(new Location(repository.id("blame"), "Cart.java", 3), removal);
    }

    @Test
    void showsTheUseThenTheDeclarationInTheBaseThenTheGapThatItLeft() {
        MergeFinding finding = about("blame").get(0);
        assertThat(finding.locations())
                .containsExactly(
                        new Location(repository.id("blame-user"), "Pay.java", 2),
                        new Location(finding.merges().get(0).base(), "Cart.java", 4),
                        new Location(repository.id("blame"), "Cart.java", 3));
    }

    @Test
    void passesOverLinksAndSubmodules() {
        assertThat(about("links")).extracting(Finding::level).containsExactly(Level.ERROR);
    }

    @Test
    void aFileThatDoesNotParseIsNoDeletion() {
        assertThat(about("unparsed")).isEmpty();
        assertThat(checked.model.contains("unparsed", "Cart#total()")).isTrue();
        assertThat(checked.warnings).anyMatch(warning -> warning.matches("Cart.java in commit \\w+ does not parse.*"));
        assertThat(unjudged("unparsed")).singleElement().asString().startsWith("Cart.java does not parse");
    }

    @Test
    void aFileThatNeverParsedHidesNoBreak() {
        assertThat(about("template")).extracting(Finding::level).containsExactly(Level.ERROR);
        assertThat(about("binary")).isEmpty();
    }

    @Test
    void aMergeWithAMissingBlobIsNotClean() {
        assertThat(about("lost")).isEmpty();
        assertThat(unjudged("lost")).containsExactly("Cart.java is missing from this clone");
    }

    @Test
    void textConflictsHideNoBreak() {
        assertThat(about("beside"))
                .extracting(
                        Finding::level, finding -> finding.locations().get(0).path())
                .containsExactly(
                        tuple(Level.ERROR, "Pay.java"),
                        tuple(Level.WARNING, "Cart.java"),
                        tuple(Level.WARNING, "notes.txt"));
    }

    @Test
    void aBreakThatDependsOnHowAConflictIsResolvedIsAWarning() {
        assertThat(about("within"))
                .extracting(
                        Finding::level, finding -> finding.locations().get(0).path())
                .containsExactlyInAnyOrder(tuple(Level.WARNING, "Cart.java"), tuple(Level.WARNING, "Pay.java"));
    }

    @Test
    void twoAdditionsAtOnePlaceAreOnlyATextConflict() {
        assertThat(about("appended"))
                .extracting(Finding::message)
                .singleElement()
                .asString()
                .startsWith("git would stop");
    }

    @Test
    void aVersionThatDoesNotCompileIsAViolation() {
        assertThat(verdict.findings())
                .filteredOn(Violation.class::isInstance)
                .extracting(
                        Finding::level,
                        Finding::message,
                        finding -> finding.locations().get(0).line())
                .containsExactly(tuple(Level.ERROR, "Twice.a is declared twice", 3));
    }

    @Test
    void textConflictsCanBeSwitchedOff() {
        assertThat(checked.about("appended", checked.review("text-conflict").findings()))
                .isEmpty();
    }

    @Test
    void withoutTheRepositoryFindingsStayWarningsAndSayWhy() throws IOException {
        Path elsewhere = Files.move(folder, folder.resolveSibling("moved"));
        try {
            CheckResult blind = checked.review();
            assertThat(blind.findings()).extracting(Finding::level).containsOnly(Level.WARNING);
            assertThat(checked.about("blame", blind.findings()))
                    .extracting(Finding::message)
                    .singleElement()
                    .asString()
                    .contains("Pay#due(Cart)", "Cart#total()", "the repository is no longer at");
            assertThat(blind.unjudged())
                    .anyMatch(gap -> gap.merges().stream().anyMatch(merge -> checked.involves(merge, "appended")));
        } finally {
            Files.move(elsewhere, folder);
        }
    }
}
