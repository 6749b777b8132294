package dev.mergescope.internal.ci;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.ci.MockForge.Pull;
import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real Action and the real GitLab job, from an empty cache to a status. The first builds what the others use. */
@DisabledOnOs(OS.WINDOWS)
@Tag("tools")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class CiJobsTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final String AWKWARD = "$(touch${IFS}oops)`id`;\"'&#1";

    @TempDir
    static Path folder;

    private MockForge forge;

    /** Maven needs the user's settings. */
    private final Map<String, String> environment = new HashMap<>(System.getenv());

    @BeforeAll
    static void copySources() throws Exception {
        Shell copy = Shell.run(folder, Map.of("ROOT", ROOT.toString()), """
                mkdir source && tar -C "$ROOT" --exclude=target --exclude=./.git -cf - . | tar -C source -xf -
                cd source && git init -q -b main && git add . && git -c user.name=a -c user.email=a@example.org commit -qm a
                """);
        assertThat(copy.status()).as(copy.output()).isZero();
    }

    @BeforeEach
    void openPullRequests(@TempDir Path server) throws IOException {
        environment.keySet().removeIf(name -> name.matches("(GITHUB|GITLAB|CI|MERGESCOPE)_.*"));
        forge = new MockForge(server);
        TestRepository shop = forge.repository;
        shop.commit("main").write("Cart.java", "class Cart { void clear() {} }").create();
        shop.branch(AWKWARD, "main")
                .commit(AWKWARD)
                .write("Till.java", "class Till { void pay(Cart cart) { cart.clear(); } }")
                .create();
        shop.branch("hours", "main").commit("hours").write("README", "").create();
        shop.commit("main").write("Cart.java", "class Cart {}").create();
        forge.open(new Pull(1, AWKWARD, "main", true, false));
        forge.open(new Pull(2, "hours", "main", false, false));
    }

    @AfterEach
    void stop() {
        forge.close();
    }

    @Test
    @Order(1)
    void actRunsTheActionFromAnEmptyCacheToAReport() throws Exception {
        Shell job = act("pull_request_target", "{\"pull_request\": {\"number\": 1}}");

        assertThat(job.output()).contains("Building mergescope", "status 1", "would break `main`");
        assertThat(job.output()).contains("uploads refs/pull/1/head at " + forge.head(1));
        assertThat(job.status()).isOne();
        assertThat(forge.statusOf(1)).isEqualTo("failure: Would break main: Till calls the removed Cart.clear()");
        assertThat(forge.statusOf(2)).startsWith("success");
        assertThat(forge.ownCommentsOn(1)).hasSize(1);
        assertThat(folder.resolve("oops")).doesNotExist();
    }

    @Test
    @Order(2)
    void aMergeQueuesCommitGetsItsOwnStatusWhateverTheOthersAre() throws Exception {
        String ref = "gh-readonly-queue/main/pr-2";
        String commit = forge.repository
                .branch(ref, "main")
                .commit(ref)
                .write("README", "")
                .create();

        Shell job = act("merge_group", """
                {"merge_group": {"head_ref": "refs/heads/%s", "head_sha": "%s", "base_ref": "refs/heads/main"}}
                """.formatted(ref, commit));

        assertThat(job.status()).as(job.output()).isZero();
        assertThat(job.output())
                .contains("uploads refs/heads/" + ref + " at " + commit)
                .doesNotContain("Building mergescope");
        assertThat(forge.statuses)
                .containsExactly(new MockForge.Status(commit, "mergescope", "success", "Can land on main."));
    }

    @Test
    @Order(3)
    void theGitLabJobRunsFromACacheThatWasMoved() throws Exception {
        Path project = Files.createDirectories(folder.resolve("a project"));
        assertThat(folder.resolve("kept-cache")).isNotEmptyDirectory();
        Files.move(folder.resolve("kept-home"), project.resolve(".mergescope-home"));
        String job = Files.readString(ROOT.resolve("ci/gitlab.yml"));
        environment.putAll(Map.of(
                "GITLAB_CI",
                "true",
                "CI_API_V4_URL",
                forge.site() + "/api/v4",
                "CI_PROJECT_DIR",
                project.toString(),
                "CI_PROJECT_URL",
                forge.site() + "/team/shop",
                "CI_DEFAULT_BRANCH",
                "main",
                "CI_COMMIT_BRANCH",
                "hours",
                "TMPDIR",
                folder.toString(),
                "MERGESCOPE_SOURCE",
                folder.resolve("source").toUri().toString(),
                "MERGESCOPE_TOKEN",
                MockForge.TOKEN,
                "MERGESCOPE_OPTIONS",
                "--exclude=a b/*\r\n\n--method=squash\n"));
        String script = job.replaceFirst("(?s).*\n  script:\n    - \\|\n(.*)\n  artifacts:.*", "$1");

        Shell sound = Shell.run(project, environment, script);

        assertThat(job).contains("stage: .post");
        assertThat(sound.status()).as(sound.output()).isZero();
        assertThat(sound.output()).doesNotContain("Building mergescope");
        assertThat(project.resolve(".mergescope-cache")).isNotEmptyDirectory();
        assertThat(forge.statusOf(1)).startsWith("failure");
        assertThat(forge.comments).isEmpty();
        assertThat(project.resolve(".mergescope-job/reports/forecast.md"))
                .content()
                .contains("`mr-2/hours` can land");

        environment.put("MERGESCOPE_STRICT", "yes");
        assertThat(Shell.run(project, environment, script).status()).isEqualTo(2);
        assertThat(project.resolve(".mergescope-job/reports/forecast.md"))
                .content()
                .contains("could not run");
    }

    /** Only the actions of others have stand-ins. */
    private Shell act(String event, String payload) throws Exception {
        String kept = """
                path="${{ inputs.path }}" && kept=$TEST/kept-${path##*-}
                """;
        standIn(
                "cache/restore",
                "path key restore-keys",
                kept + "if [ -d \"$kept\" ]; then cp -Rp \"$kept\" \"$path\"; fi");
        standIn("cache/save", "path key", kept + "[ -d \"$kept\" ] || cp -Rp \"$path\" \"$kept\"");
        standIn("codeql/upload-sarif", "sarif_file ref sha checkout_path category", """
                test -s "${{ inputs.sarif_file }}" && ! git -C "${{ inputs.checkout_path }}" rev-parse 2>/dev/null &&
                        echo "uploads ${{ inputs.ref }} at ${{ inputs.sha }}\"""");
        Files.writeString(folder.resolve("event.json"), payload);
        Files.writeString(Files.createDirectories(folder.resolve("work")).resolve("workflow.yml"), """
                on: [pull_request_target, merge_group]
                jobs:
                  forecast:
                    runs-on: ubuntu-latest
                    steps:
                      - id: forecast
                        uses: team/mergescope@main
                        with: {required: true, comment: true, upload-sarif: true}
                      - if: always()
                        run: echo status ${{ steps.forecast.outputs.status }} && cat "${{ steps.forecast.outputs.reports }}/forecast.md"
                """);
        environment.putAll(
                Map.of("TEST", folder.toString(), "SITE", forge.site(), "EVENT", event, "TOKEN", MockForge.TOKEN));
        return Shell.run(folder.resolve("work"), environment, """
                export XDG_CONFIG_HOME=$TEST/config XDG_CACHE_HOME=$TEST/act XDG_STATE_HOME=$TEST/state ACT_DISABLE_VERSION_CHECK=1
                act "$EVENT" --workflows workflow.yml --eventpath "$TEST/event.json" -P ubuntu-latest=-self-hosted \\
                  --action-offline-mode --no-cache-server --artifact-server-addr 127.0.0.1 --cache-server-addr 127.0.0.1 \\
                  --container-daemon-socket - --secret "GITHUB_TOKEN=$TOKEN" --env "TEST=$TEST" --env GITHUB_REPOSITORY=team/shop \\
                  --env "GITHUB_SERVER_URL=$SITE" --env "GITHUB_API_URL=$SITE/api/v3" \\
                  --local-repository "team/mergescope@main=$TEST/source" --local-repository "actions/cache@v5.0.5=$TEST/others/cache" \\
                  --local-repository "github/codeql-action@v4.31.8=$TEST/others/codeql"
                """);
    }

    private static void standIn(String name, String inputs, String script) throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("others/" + name)).resolve("action.yml"),
                "inputs: {" + inputs.replace(" ", ": {}, ") + ": {}}\nruns:\n  using: composite\n  steps:\n"
                        + "    - shell: bash\n      run: |\n" + script.indent(8));
    }
}
