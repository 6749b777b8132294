package dev.mergescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.ci.MockForge;
import dev.mergescope.internal.ci.MockForge.Answer;
import dev.mergescope.internal.ci.MockForge.Pull;
import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a mock of GitLab. {@link PublishOnGitHubTest} runs the same on GitHub's. */
class PublishTest {
    static final String CART = "class Cart { int total() { return 0; } }";

    @TempDir
    Path folder;

    MockForge forge;
    TestRepository repository;

    String kind() {
        return "gitlab";
    }

    @BeforeEach
    void start() throws IOException {
        forge = new MockForge(folder);
        repository = forge.repository;
        repository
                .commit("main")
                .write("Cart.java", CART)
                .write("notes.txt", "1\n")
                .create();
    }

    @AfterEach
    void stop() {
        forge.close();
    }

    void open(int number, String branch, String path, String text) {
        open(new Pull(number, branch, "main", false, false), path, text);
    }

    void open(Pull pull, String path, String text) {
        repository
                .branch(pull.source(), pull.target())
                .commit(pull.source())
                .write(path, text)
                .create();
        forge.open(pull);
    }

    Run publish(String... options) {
        forge.calls.clear();
        Run run = Run.of(
                Map.of("MERGESCOPE_TOKEN", MockForge.TOKEN),
                "",
                Stream.concat(
                                Stream.of("publish", "--url", forge.site() + "/team/shop", "--forge", kind()),
                                Stream.of(options))
                        .toArray(String[]::new));
        assertThat(run.out() + run.err()).doesNotContain(MockForge.TOKEN);
        return run;
    }

    /** From then on, git would stop at the pull requests that change the notes. */
    private void landOnNotes() {
        repository.commit("main").write("notes.txt", "trunk\n").create();
    }

    @Test
    void aLandingTurnsAnotherRedAndItsMendingTakesTheCommentAway() {
        open(1, "rename", "Cart.java", CART.replace("total", "sum"));
        open(2, "@pay", "Pay.java", "class Pay { int due = new Cart().total(); }");
        open(3, "closed", "Cart.java", "class Cart {");
        forge.pulls.remove(3);
        IntStream.range(0, 101).forEach(index -> forge.addComment(2, false, "<!-- mergescope forecast -->"));

        Run dry = publish("--dry-run");
        assertThat(dry.out()).contains("-2/@pay: status success", "-2/@pay: new comment", "    ## mergescope forecast");
        assertThat(forge.writes()).isEmpty();

        assertThat(publish().out()).contains("Title 1 (author1)").doesNotContain("closed");
        assertThat(forge.statusOf(1)).isEqualTo("success: Can land on main.");
        assertThat(forge.statusOf(2)).matches("success: Can land on main alone, but not after ..-1/rename.");
        assertThat(forge.statusOf(3)).isEmpty();
        assertThat(forge.ownCommentsOn(1))
                .singleElement()
                .asString()
                .contains("-2/@pay`", "Cart.total()", "Pay.java:1");

        repository.branch("main", "rename");
        forge.pulls.remove(1);
        forge.addComment(2, true, "<!-- mergescope forecast -->\nOf a run at the same time");
        assertThat(publish("--for", "2").status()).isOne();
        assertThat(forge.statusOf(2)).isEqualTo("failure: Would break main: Pay calls the removed Cart.total()");
        assertThat(forge.ownCommentsOn(2)).singleElement().asString().contains("would break `main`");
        assertThat(publish().err()).isEqualTo("Nothing has changed.\n");
        assertThat(forge.writes()).isEmpty();

        repository.commit("@pay").write("Pay.java", "class Pay {}").create();
        forge.pushed(2);
        assertThat(publish().status()).isZero();
        assertThat(forge.statusOf(2)).startsWith("success");
        assertThat(forge.ownCommentsOn(2)).isEmpty();
    }

    @Test
    void eachIsJudgedOnItsOwnTargetAndADraftBlocksNobody() {
        open(new Pull(1, "draft", "main", false, true), "notes.txt", "draft\n");
        open(2, "develop", "notes.txt", "develop\n");
        open(new Pull(3, "feature", "develop", true, false), "notes.txt", "feature\n");
        repository.commit("develop").write("notes.txt", "later\n").create();
        forge.pushed(2);
        // Its head is that of a pull request which conflicts, and a status belongs to the head.
        forge.open(new Pull(4, "feature", "main", true, false));

        Run run = publish("--format=jsonl");

        assertThat(forge.statusOf(1)).isEqualTo("success: Can land on main.");
        assertThat(run.out().lines().filter(line -> line.contains("\"branch\"") && line.contains("/draft")))
                .singleElement()
                .asString()
                .contains("\"ready\"", "\"author\":\"author1\"")
                .doesNotContain("position");
        assertThat(forge.statusOf(2)).doesNotContain("draft");
        assertThat(forge.statusOf(3)).isEqualTo("failure: Conflicts with develop: git would stop at notes.txt");
        assertThat(forge.statusOf(4)).isEqualTo(forge.statusOf(3));
    }

    @Test
    void whatIsUnjudgedOrWasNotRunIsNoSuccess() {
        open(1, "deep", "application.json", "[".repeat(500) + "]".repeat(500));
        open(new Pull(2, "fork", "main", true, false), "fork.txt", "");
        open(3, "own", "own.txt", "");
        open(new Pull(4, "draft", "main", false, true), "draft.txt", "");

        publish("--fail-on=never", "--run", "test ! -e fork.txt && test -z \"$MERGESCOPE_TOKEN\"");

        assertThat(forge.statusOf(1)).matches("(error|failure): Could not be judged: .*application.json.*");
        assertThat(forge.ownCommentsOn(1)).hasSize(1);
        assertThat(forge.statusOf(2)).matches("(error|failure): .*not run on a fork's code");
        assertThat(forge.statusOf(3)).startsWith("success");
        assertThat(forge.statusOf(4)).matches("(pending|failure): It has not passed the command.*");
    }

    @Test
    void aFailedWriteIsNamedAndTheNextRunMendsIt() {
        open(1, "one", "notes.txt", "one\n");
        open(2, "two", "two.txt", "");
        String first = "POST .*/statuses/" + repository.id("one");
        for (Answer fault : List.of(
                Answer.failure(403),
                Answer.failure(502),
                new Answer(307, Map.of("Location", forge.site() + "/elsewhere"), ""),
                new Answer(429, Map.of("Retry-After", "3600"), ""))) {
            forge.statuses.clear();
            forge.interference = call -> Optional.of(fault).filter(any -> call.matches(first));

            Run run = publish();

            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).containsPattern("error: the status of ..-1/one.* may be out of date");
            assertThat(forge.statusOf(2).isEmpty()).isEqualTo(fault.status() == 429);
            assertThat(forge.calls).noneMatch(call -> call.contains("elsewhere"));
        }
        AtomicInteger attempts = new AtomicInteger();
        forge.interference = call -> Optional.of(new Answer(403, Map.of("Retry-After", "1"), ""))
                .filter(any -> call.matches(first) && attempts.getAndIncrement() == 0);

        assertThat(publish().err()).contains("Waiting 1 s").doesNotContain("error");
        assertThat(List.of(forge.statusOf(1), forge.statusOf(2))).allMatch(status -> status.startsWith("success"));
    }

    @Test
    void aTokenThatMayNotWriteCanBeAWarning() {
        open(1, "one", "one.txt", "");
        forge.interference = call -> Optional.of(Answer.failure(403)).filter(any -> call.contains("statuses"));

        Run run = publish("--if-permitted");

        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("warning: no status is kept up to date", "the token needs");
    }

    @Test
    void aLateRunPostsNothingOfWhatItJudgedBeforeTheTrunkMoved() {
        open(1, "one", "notes.txt", "one\n");
        open(2, "two", "two.txt", "");
        AtomicInteger lists = new AtomicInteger();
        forge.interference = call -> {
            if (call.matches(".*/(graphql|merge_requests)") && lists.incrementAndGet() == 2) {
                landOnNotes();
                repository.commit("two").write("notes.txt", "two\n").create();
                forge.pushed(2);
            }
            return Optional.empty();
        };

        Run run = publish();

        assertThat(run.err()).containsPattern("Changed meanwhile: main and ..-2/two");
        assertThat(forge.statuses)
                .filteredOn(status -> !status.context().endsWith("published"))
                .extracting(MockForge.Status::state)
                .containsExactly("failure", "failure");
    }

    @Test
    void aLandingDuringTheLastWriteIsCorrectedInTheSameRun() {
        open(1, "one", "notes.txt", "one\n");
        forge.interference = call -> {
            if (call.matches("POST .*/statuses/.*") && forge.statuses.isEmpty()) {
                landOnNotes();
            }
            return Optional.empty();
        };

        publish();

        assertThat(forge.statusOf(1)).startsWith("failure: Conflicts with main");
    }

    @Test
    void aRunThatCannotJudgeLeavesNoSuccess() {
        open(1, "one", "one.txt", "");
        publish();
        String sound = repository.id("main");
        repository.commit("main").write("mergescope.toml", "stirct = true").create();

        Run run = publish();

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("main:mergescope.toml:1: unknown key \"stirct\"; did you mean \"strict\"?");
        assertThat(forge.statusOf(1)).matches("(error|failure): .*could not run.*");

        repository.branch("main", sound);
        publish();
        assertThat(forge.statusOf(1)).startsWith("success");
    }

    @Test
    void threeHundredUnchangedPullRequestsTakeFewRequests() {
        IntStream.rangeClosed(1, 300).forEach(number -> open(number, "b" + number, number + ".txt", ""));
        IntStream.rangeClosed(1, 300)
                .forEach(number -> forge.statuses.add(new MockForge.Status(
                        repository.id("b" + number), "mergescope/forecast", "success", "Can land on main.")));
        publish();

        assertThat(publish().status()).isZero();
        assertThat(forge.writes()).isEmpty();
        assertThat(forge.calls).hasSizeLessThanOrEqualTo(30);
    }

    @Test
    void aUnionIsMergedAsTheForgeMergesIt() {
        repository
                .commit("main")
                .write(".gitattributes", "notes.txt merge=union")
                .create();
        open(1, "one", "notes.txt", "one\n");
        landOnNotes();

        publish();

        assertThat(forge.statusOf(1)).startsWith(kind().equals("github") ? "failure" : "success");
    }

    @Test
    void onGitLabASuccessMakesNoPipelineOfItsOwn() {
        open(1, "one", "one.txt", "");
        forge.withoutPipeline.add(repository.id("one"));

        assertThat(publish().err().contains("wait for a pipeline")).isEqualTo(kind().equals("gitlab"));
        assertThat(forge.statusOf(1).isEmpty()).isEqualTo(kind().equals("gitlab"));
    }

    @Test
    void aWrongAddressOrTokenIsRefusedWithoutRepeatingIt() {
        Run.of(Map.of(), "", "publish").assertRefused("--url");
        Run.of(Map.of(), "", "publish", "--url", forge.site() + "/team/shop").assertRefused("Add --forge");
        Run.of(Map.of(), "", "publish", "--url", forge.site() + "/team/shop", "--forge", kind())
                .assertRefused("MERGESCOPE_TOKEN");
        for (Run run : List.of(
                Run.of(Map.of(), "", "publish", "--url", forge.site().replace("//", "//me:secret@") + "/team/shop"),
                Run.of(
                        Map.of("MERGESCOPE_TOKEN", "secret\nline"),
                        "",
                        "publish",
                        "--url",
                        forge.site() + "/team/shop",
                        "--forge",
                        kind()),
                Run.of(
                        Map.of("MERGESCOPE_TOKEN", "secret"),
                        "",
                        "publish",
                        "--url",
                        forge.site() + "/team/shop",
                        "--forge",
                        kind()))) {
            run.assertRefused("token");
            assertThat(run.err()).doesNotContain("secret");
        }
    }
}
