package dev.mergescope.internal.ci;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.ci.MockForge.Comment;
import dev.mergescope.internal.ci.MockForge.Request;
import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The scripts in {@code ci}, against a local repository, a mock of each API, and a mergescope that records its call. */
@DisabledOnOs(OS.WINDOWS)
@Tag("tools")
class CiScriptsTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final String AWKWARD = "$(touch${IFS}oops)`id`;\"é'&#1";
    private static final String FAKE = """
            #!/bin/sh
            printf '%s\\n' "$@" >"$HOME/arguments"
            env >"$HOME/environment"
            git -C "$2" for-each-ref --format='%(refname:short)' >"$HOME/branches"
            echo '::error::from a log'
            for argument; do
              case $argument in --also=*) [ -z "$REPORT" ] || printf '%s\\n' "$REPORT" >"${argument#--also=*=}" ;; esac
            done
            exit "$STATUS"
            """;

    @TempDir
    Path folder;

    private final Map<String, String> environment = new HashMap<>();
    private MockForge forge;
    private TestRepository origin;

    @BeforeEach
    void openRequests() throws Exception {
        forge = new MockForge();
        origin = TestRepository.bare(folder.resolve("server/team/shop.git"));
        origin.commit("main").write("README", "").create();
        IntStream.range(100, 200)
                .forEach(number -> forge.requests.add(new Request(number, "fix" + number, "release", false, true)));
        for (Request request : List.of(
                new Request(1, "closed", "main", false, false),
                new Request(2, "pay", "main", false, true),
                new Request(3, "stacked", "pay", false, true),
                new Request(4, AWKWARD, "main", true, true),
                new Request(5, "main", "main", true, true))) {
            forge.requests.add(request);
            String branch = "topic" + request.number();
            String commit = origin.branch(branch, "main")
                    .commit(branch)
                    .write(branch, "")
                    .create();
            origin.put("refs/pull/" + request.number() + "/head", commit);
            origin.put("refs/merge-requests/" + request.number() + "/head", commit);
        }
        IntStream.range(0, 101)
                .forEach(id -> forge.comments.add(new Comment(id, false, "<!-- mergescope forecast -->")));
        environment.putAll(Map.of("MERGESCOPE_TOKEN", MockForge.TOKEN, "STATUS", "1", "REPORT", AWKWARD));
    }

    @AfterEach
    void stop() {
        forge.close();
    }

    @Test
    void theActionForecastsTheOpenPullRequestsAndKeepsOneComment() throws Exception {
        onGitHub("pull_request", 3);
        environment.put("MERGESCOPE_OPTIONS", "--exclude=a b/*\r\n\n--since=30d\n");

        Shell job = action();

        assertThat(job.status()).as(job.output()).isEqualTo(1);
        assertThat(lines("branches"))
                .containsExactly("main", "pr-2/pay", "pr-3/stacked", "pr-4/" + AWKWARD, "pr-5/main");
        assertThat(lines("arguments"))
                .contains("--trunk=refs/heads/main", "--for=" + origin.id("topic3"))
                .endsWith("--exclude=a b/*", "--since=30d");
        assertThat(lines("output"))
                .contains("status=1", "ref=refs/pull/3/head", "sha=" + origin.id("topic3"))
                .contains("sarif=" + folder.resolve("mergescope/reports/forecast.sarif"));
        assertThat(lines("summary")).containsExactly(AWKWARD);
        assertThat(job.output()).matches("::stop-commands::(\\w{32})\n::error::from a log\n::\\1::\n");
        assertThat(folder.resolve("oops")).doesNotExist();
        assertThat(folder.resolve("environment")).content().doesNotContain(MockForge.TOKEN);
        assertThat(forge.comments.get(101).body()).isEqualTo("<!-- mergescope forecast -->\n" + AWKWARD);

        run("\"$SCRIPTS/comment\"");
        environment.putAll(Map.of("STATUS", "2", "REPORT", ""));

        assertThat(action().status()).isEqualTo(2);
        assertThat(forge.writes)
                .containsExactly(
                        "POST /repos/team/shop/issues/3/comments", "PATCH /repos/team/shop/issues/comments/101");
        assertThat(forge.comments.get(101).body()).contains("could not run");
    }

    @Test
    void anUnjudgedRequestFailsTheJobAndKeepsItsReport() throws Exception {
        onGitHub("pull_request", 2);
        environment.putAll(Map.of("MERGESCOPE_STRICT", "true", "STATUS", "2", "REPORT", "could not be judged"));

        assertThat(action().status()).isEqualTo(2);
        assertThat(lines("arguments")).contains("--strict");
        assertThat(lines("summary")).containsExactly("could not be judged");

        environment.put("MERGESCOPE_STRICT", "yes");
        assertThat(action()).matches(job -> job.status() == 2 && job.output().contains("neither true nor false"));
    }

    @Test
    void aCommandRunsNoForkButTheJobsOwnWithoutSecrets() throws Exception {
        onGitHub("pull_request", 5);
        environment.putAll(Map.of("MERGESCOPE_COMMAND", "make 'a b'\nmake c", "STATUS", "0"));
        forge.readOnly = true;

        Shell own = action();

        assertThat(own.status()).as(own.output()).isZero();
        assertThat(own.output()).contains("::warning::could not write the comment");
        assertThat(lines("branches")).containsExactly("main", "pr-2/pay", "pr-3/stacked", "pr-5/main");
        assertThat(lines("arguments")).containsSequence("--run=make 'a b'", "make c");
        assertThat(lines("summary")).last().asString().contains("Left out", "`4`");

        onGitHub("pull_request_target", 5);
        environment.putAll(Map.of("MERGESCOPE_COMMAND", "", "MERGESCOPE_OPTIONS", "--run=make"));

        assertThat(action()).matches(job -> job.status() == 2 && job.output().contains("a fork's code"));
    }

    @Test
    void aPushForecastsAllAndTellsWhatIsAmiss() throws Exception {
        onGitHub("push", null);
        forge.requests.add(new Request(6, "no-ref", "main", false, true));

        assertThat(action().status()).isEqualTo(1);
        assertThat(lines("arguments")).noneMatch(argument -> argument.startsWith("--for"));
        assertThat(lines("output")).contains("ref=refs/heads/main", "sha=" + origin.id("main"));
        assertThat(lines("summary")).last().asString().contains("Left out", "`6`");

        onGitHub("pull_request", 1);
        assertThat(action()).matches(job -> job.status() == 0 && job.output().contains("no longer open"));

        environment.put("MERGESCOPE_TOKEN", "expired");
        assertThat(action()).matches(job -> job.status() == 2 && job.output().contains("pull-requests: read"));
        assertThat(forge.writes).isEmpty();
    }

    @Test
    void theGitLabJobBuildsOnceAndKeepsOneNote() throws Exception {
        Path source = Files.createDirectories(folder.resolve("source/cli/src/package/lib"))
                .resolve("../../../..")
                .normalize();
        executable(source.resolve("cli/src/package/bin/mergescope"), FAKE);
        executable(source.resolve("mergescope"), """
                #!/bin/sh
                cd "$(dirname "$0")" && mkdir -p cli/target/launcher && echo built >>"$HOME/builds"
                echo "$PWD/pom.xml" >cli/target/launcher/class-path
                """);
        run(
                "cd source && cp -R '" + ROOT.resolve("ci") + "' . && touch pom.xml cli/src/package/lib/launch.sh"
                        + " && git init -q -b main && git add . && git -c user.name=a -c user.email=a@example.org commit -qm a");
        environment.putAll(Map.of(
                "GITLAB_CI", "true",
                "CI_API_V4_URL", forge.url() + "/v4",
                "CI_PROJECT_DIR", folder.toString(),
                "CI_PROJECT_NAME", "shop",
                "CI_PROJECT_ID", "5",
                "CI_PROJECT_URL", folder.resolve("server/team/shop").toString(),
                "CI_DEFAULT_BRANCH", "main",
                "CI_MERGE_REQUEST_IID", "2",
                "CI_JOB_TOKEN", MockForge.JOB_TOKEN));
        environment.putAll(Map.of("MERGESCOPE_SOURCE", source.toUri().toString(), "MERGESCOPE_COMMENT", "true"));
        String script = Files.readString(ROOT.resolve("ci/gitlab.yml"))
                .replaceFirst("(?s).*\n  script:\n    - \\|\n(.*)\n  artifacts:.*", "$1");

        Shell first = run(script);
        environment.putAll(Map.of("STATUS", "0", "REPORT", "mended"));
        Shell second = run(script);
        environment.remove("MERGESCOPE_TOKEN");
        Shell withJobToken = run(script);

        assertThat(List.of(first, second, withJobToken))
                .map(Shell::status)
                .as(first.output())
                .containsExactly(1, 0, 0);
        assertThat(withJobToken.output()).contains("warning: could not write the comment");
        assertThat(lines("builds")).hasSize(1);
        assertThat(lines("branches"))
                .containsExactly("main", "mr-2/pay", "mr-3/stacked", "mr-4/" + AWKWARD, "mr-5/main");
        assertThat(lines(".mergescope-job/reports/forecast.md")).containsExactly("mended");
        assertThat(forge.writes)
                .containsExactly(
                        "POST /v4/projects/5/merge_requests/2/notes", "PUT /v4/projects/5/merge_requests/2/notes/101");
    }

    private void onGitHub(String event, Integer number) throws IOException {
        executable(folder.resolve("home/bin/mergescope"), FAKE);
        Files.writeString(
                folder.resolve("event"), number == null ? "{}" : "{\"pull_request\":{\"number\":" + number + "}}");
        environment.putAll(Map.of(
                "GITHUB_ACTIONS", "true",
                "GITHUB_API_URL", forge.url(),
                "GITHUB_SERVER_URL", folder.resolve("server").toString(),
                "GITHUB_REPOSITORY", "team/shop",
                "GITHUB_EVENT_NAME", event,
                "GITHUB_EVENT_PATH", folder.resolve("event").toString(),
                "GITHUB_OUTPUT", folder.resolve("output").toString(),
                "GITHUB_STEP_SUMMARY", folder.resolve("summary").toString(),
                "RUNNER_TEMP", folder.toString(),
                "MERGESCOPE_HOME", folder.resolve("home").toString()));
    }

    /** As the Action's steps follow each other. */
    private Shell action() throws Exception {
        return run("s=0; \"$SCRIPTS/fetch\" && \"$SCRIPTS/forecast\" || s=$?; \"$SCRIPTS/comment\"; exit $s");
    }

    private Shell run(String script) throws Exception {
        environment.put("SCRIPTS", ROOT.resolve("ci").toString());
        return Shell.run(folder, environment, script);
    }

    private List<String> lines(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file));
    }

    private static void executable(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text).toFile().setExecutable(true);
    }
}
