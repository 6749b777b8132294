package dev.mergescope.internal.java;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mergescope.Finding;
import dev.mergescope.repository.ForecastOptions;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.Forecast;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Branches as people keep them, all in one repository. Each case has classes of its own, so the cases never meet. */
class ForecastTest {
    private static final String GAP = "\n\n\n";

    private static TestRepository repository;
    private static Forecast forecast;
    private static String start;
    private static String removal;

    @BeforeAll
    static void forecastAllAtOnce(@TempDir Path folder) {
        repository = TestRepository.in(folder);
        start = repository
                .commit("main")
                .write("Cart.java", "class Cart {\n  int total() { return 0; }\n}\n")
                .write("Till.java", "class Till {" + GAP + "  int size;" + GAP + "}\n")
                .write("Shape.java", "interface Shape {\n}\n")
                .write("Three.java", "class Three {\n  void f(int i) {}" + GAP + "  void f(long l) {}" + GAP + "}\n")
                .write("Mend.java", "class Mend extends Above {\n  void f() {}\n}\n")
                .write("Above.java", "class Above {\n}\n")
                .write("notes.txt", "one\n")
                .write("hours.txt", "nine\n")
                .create();
        branch("stale", start)
                .write("Stale.java", "class Stale { int i = new Cart().total(); }")
                .create();
        repository.pass(Duration.ofDays(100));
        addLanded();
        branch("behind", start)
                .write("Till.java", "class Till {" + GAP + "  int size;" + GAP + "  int i = new Cart().total();\n}\n")
                .create();
        branch("on-behind", "behind").write("More.java", "class More {}").create();
        branch("conflicting", start)
                .write("notes.txt", "two\n")
                .write("Dot2.java", "class Dot2 implements Shape {}")
                .create();
        branch("caught-up", start).write("Caught.java", "class Caught {}").create();
        removal = repository
                .commit("main")
                .write("Cart.java", "class Cart {\n}\n")
                .write("Till.java", "// two more\n// lines\nclass Till {" + GAP + "  int size;" + GAP + "}\n")
                .write("notes.txt", "three\n")
                .write("Broken.java", "class Broken { int i = \"\"; }")
                .create();
        repository
                .commit("caught-up")
                .merging("main")
                .write("Cart.java", "class Cart {\n}\n")
                .create();
        addPairsAndTriples();
        repository.remoteBranch("origin/area", "area").remoteBranch("origin/main", start);
        repository
                .put(
                        "refs/pull/7/head",
                        branch("gone", "main")
                                .write("Pull.java", "class Pull {}")
                                .create())
                .deleteBranch("gone");
        repository.remoteBranch(
                "origin/amended",
                branch("amended", "main").write("draft.txt", "first").create());
        branch("amended", "main").write("draft.txt", "second").create();
        repository.commit("pages").write("index.html", "").create();
        branch("half-typed", "main")
                .write("Shape.java", "interface Shape {\n  int (\n")
                .create();
        branch("incomplete", "main").write("Lost.java", "class Lost {}").create();
        repository.loseBlob("incomplete", "Lost.java").put("refs/heads/lost", "2".repeat(40));
        forecast = forecast(new ForecastOptions());
    }

    private static void addLanded() {
        repository
                .commit("main")
                .merging(branch("merged", start)
                        .write("Merged.java", "class Merged {}")
                        .create())
                .write("Merged.java", "class Merged {}")
                .create();
        branch("squashed", start).write("Squashed.java", "class Squashed {}").create();
        repository.commit("main").write("Squashed.java", "class Squashed {}").create();
        branch("rebased", start).write("One.java", "class One {}").create();
        repository.commit("rebased").write("Two.java", "class Two {}").create();
        repository.commit("main").write("One.java", "class One {}").create();
        repository.commit("main").write("Two.java", "class Two {}").create();
        repository.commit("main").write("Two.java", "class Two { int later; }").create();
    }

    private static void addPairsAndTriples() {
        branch("area", "main")
                .write("Shape.java", "interface Shape {\n  int area();\n}\n")
                .create();
        branch("on-area", "area")
                .write("Square.java", "class Square implements Shape { public int area() { return 1; } }")
                .create();
        branch("dot", "main").write("Dot.java", "class Dot implements Shape {}").create();
        branch("ten", "main").write("hours.txt", "ten\n").create();
        branch("eleven", "main").write("hours.txt", "eleven\n").create();
        branch("no-int", "main")
                .write("Three.java", "class Three {" + GAP + "  void f(long l) {}" + GAP + "}\n")
                .create();
        branch("no-long", "main")
                .write("Three.java", "class Three {\n  void f(int i) {}" + GAP + GAP + "}\n")
                .create();
        branch("caller", "main")
                .write("Caller.java", "class Caller { { new Three().f(1); } }")
                .create();
        branch("remover", "main")
                .write("Mend.java", "class Mend extends Above {\n}\n")
                .create();
        branch("mender", "main")
                .write("Above.java", "class Above {\n  void f() {}\n}\n")
                .create();
        branch("mended", "main")
                .write("Mended.java", "class Mended { { new Mend().f(); } }")
                .create();
    }

    private static TestRepository.Commit branch(String name, String from) {
        return repository.branch(name, from).commit(name);
    }

    private static Forecast forecast(ForecastOptions options, Rule... rules) {
        return new Mergescope()
                .storeIn(TestDatabase.emptied())
                .rules(List.of(rules))
                .forecast(repository.folder(), options);
    }

    private static Branch named(String name) {
        return forecast.branches().stream()
                .filter(branch -> branch.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static List<List<String>> setsOf(Forecast some) {
        return some.findings().stream().map(some::branchesOf).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "STALE, stale origin/amended",
        "LANDED, merged squashed rebased",
        "BREAKS, behind on-behind half-typed",
        "CONFLICTS, conflicting pages",
        "WAITS, dot eleven caller",
        "UNJUDGED, incomplete lost",
        "READY, caught-up area on-area ten no-int no-long remover mender mended pull/7/head amended"
    })
    void eachBranchHasItsStatus(Status status, String names) {
        assertThat(forecast.branches())
                .filteredOn(branch -> branch.status() == status)
                .map(Branch::name)
                .containsExactly(names.split(" "));
    }

    @Test
    void eachFindingIsToldOnceForASmallestSetAndNeverForABranchThatOnlyContainsTheCause() {
        assertThat(setsOf(forecast))
                .containsExactlyInAnyOrder(
                        List.of("behind"),
                        List.of("half-typed"),
                        List.of("conflicting"),
                        List.of("area", "dot"),
                        List.of("ten", "eleven"),
                        List.of("remover", "mended"),
                        List.of("no-int", "no-long", "caller"));
        assertThat(named("on-behind").blockedBy()).containsExactly("behind");
        assertThat(named("caller").blockedBy()).containsExactly("no-int", "no-long");
    }

    @Test
    void placesAreThoseOfTheBranchesOwnCommits() {
        Finding finding = forecast.findings().get(setsOf(forecast).indexOf(List.of("behind")));

        assertThat(finding.message()).isEqualTo("Till calls the removed Cart.total()");
        assertThat(finding.locations()).map(forecast.commits()::get).contains(removal);
        assertThat(forecast.commits().get(finding.locations().get(0))).isEqualTo(repository.id("behind"));
        assertThat(forecast.findings().stream().flatMap(any -> any.locations().stream()))
                .allMatch(place -> repository.id(place.version()).equals(place.version()));
    }

    @Test
    void oneCommitUnderTwoNamesIsOneBranch() {
        assertThat(named("area").otherNames()).containsExactly("origin/area");
    }

    @Test
    void aBranchThatCannotBeJudgedSaysWhy() {

        assertThat(named("incomplete").reason()).isEqualTo("Lost.java is missing from this clone");
        assertThat(named("pages").reason()).isEqualTo("it shares no history with main");
    }

    @Test
    void forOneBranchOnlyItsFindingsAreToldAndItIsNeverStale() {
        assertThat(setsOf(forecast(new ForecastOptions()
                        .branches(List.of("area", "d*", "behind"))
                        .forBranch("stale"))))
                .containsExactly(List.of("stale"));
    }

    @Test
    void aRuleOfTheUsersIsBrokenByBranchesThatNeverMeet() {
        Rule rule = Rule.parse("MATCH (a:Type {name: 'Dot'}), (b:Type {name: 'Caller'}) RETURN a, b");

        Forecast ruled = forecast(new ForecastOptions().branches(List.of("dot", "ten", "caller")), rule);

        assertThat(setsOf(ruled)).containsExactly(List.of("dot", "caller"));
        assertThat(ruled.order()).map(Branch::name).containsExactly("dot", "ten");
    }

    @Test
    void badInputIsRefusedWithItsRemedy(@TempDir Path folder) {
        TestRepository other = TestRepository.bare(folder);
        String root = other.commit("work").write("a.txt", "").create();
        other.branch("topic", "work").commit("topic").write("b.txt", "").create();
        other.commit("work").write("c.txt", "").create();
        Mergescope mergescope = new Mergescope().storeIn(TestDatabase.driver());

        assertThatThrownBy(() -> mergescope.forecast(folder)).hasMessageContainingAll("has no trunk", "--trunk");
        assertThatThrownBy(() -> forecast(new ForecastOptions().forBranch("dott")))
                .hasMessageContaining("Did you mean 'dot'?");
        other.put("shallow", other.id("topic") + "\n" + other.id("work"));
        assertThat(folder.resolve("objects/" + root.substring(0, 2) + "/" + root.substring(2))
                        .toFile()
                        .delete())
                .isTrue();
        assertThatThrownBy(() -> mergescope.forecast(folder, new ForecastOptions().trunk("work")))
                .hasMessageContainingAll("where topic left work", "git fetch --unshallow");
    }
}
