package dev.mergescope.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.mergescope.testdata.git.RealGit;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A real Gitea on the loopback interface, with a private repository that requires our status. */
@Tag("tools")
@Timeout(300)
class GiteaTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String SHOP = "/repos/team/shop";

    @TempDir
    Path folder;

    private Process gitea;
    private String site;
    private String token;

    @BeforeEach
    void start() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        site = "http://127.0.0.1:" + port;
        Files.writeString(folder.resolve("app.ini"), """
                RUN_USER = %s
                I_AM_BEING_UNSAFE_RUNNING_AS_ROOT = true
                [server]
                HTTP_ADDR = 127.0.0.1
                HTTP_PORT = %d
                ROOT_URL = %s/
                DISABLE_SSH = true
                OFFLINE_MODE = true
                [database]
                DB_TYPE = sqlite3
                [security]
                INSTALL_LOCK = true
                [cron.update_checker]
                ENABLED = false
                """.formatted(System.getProperty("user.name"), port, site));
        output("migrate");
        output(
                "admin",
                "user",
                "create",
                "--username=team",
                "--random-password",
                "--email=team@example.org",
                "--must-change-password=false");
        token = output("admin", "user", "generate-access-token", "--username=team", "--scopes=all", "--raw");
        gitea = command("web")
                .redirectOutput(folder.resolve("gitea.log").toFile())
                .start();
        await(() -> Files.readString(folder.resolve("gitea.log")).contains("Starting new Web server"));
        await(() -> {
            try {
                return call("GET", "/version", "").statusCode() == 200;
            } catch (java.net.ConnectException notYet) {
                return false;
            }
        });
    }

    @AfterEach
    void stop() {
        gitea.destroyForcibly().onExit().join();
    }

    @Test
    void aLandingTurnsAnotherPullRequestRedUntilItIsMended() throws Exception {
        json("POST", "/user/repos", "{'name': 'shop', 'private': true, 'default_branch': 'main'}");
        RealGit git = RealGit.init(folder.resolve("work"))
                .write("Cart.java", PublishTest.CART)
                .commit();
        git.run("remote", "add", "origin", site.replace("//", "//team:" + token + "@") + "/team/shop.git");
        git.run("push", "origin", "main");
        open(git, "rename", "Cart.java", PublishTest.CART.replace("total", "sum"));
        open(git, "pay", "Pay.java", "class Pay { int due = new Cart().total(); }");
        open(git, "hours", "README.md", "Nine to five");
        json(
                "POST",
                SHOP + "/branch_protections",
                "{'rule_name': 'main', 'enable_status_check': true, 'status_check_contexts': ['mergescope']}");
        assertThat(merge(1)).as("a merge before any status").isEqualTo(405);

        assertThat(publish().err()).contains("pr-2/pay: status success");
        assertThat(merge(1)).isEqualTo(200);
        assertThat(publish().status()).isOne();

        assertThat(statusOf("pay")).isEqualTo("failure: Would break main: Pay calls the removed Cart.total()");
        assertThat(statusOf("hours")).isEqualTo("success: Can land on main.");
        assertThat(merge(2)).isEqualTo(405);
        assertThat(json("GET", SHOP + "/issues/2/comments", ""))
                .singleElement()
                .asString()
                .contains("would break `main`", "Pay.java:1");
        assertThat(publish().err()).isEqualTo("Nothing has changed.\n");

        git.run("checkout", "pay");
        git.run("pull", "--no-rebase", "--no-edit", "origin", "main");
        String mended = git.write("Pay.java", "class Pay { int due = new Cart().sum(); }")
                .commit()
                .run("rev-parse", "HEAD");
        git.run("push", "origin", "pay");
        await(() -> git.run("ls-remote", "origin", "refs/pull/2/head").startsWith(mended));
        assertThat(publish().status()).isZero();

        assertThat(statusOf("pay")).isEqualTo("success: Can land on main.");
        assertThat(json("GET", SHOP + "/issues/2/comments", "")).isEmpty();
        assertThat(merge(2)).isEqualTo(200);
    }

    private void open(RealGit git, String branch, String path, String text) throws Exception {
        git.run("checkout", "-b", branch, "main");
        git.write(path, text).commit().run("push", "origin", branch);
        await(() -> call("POST", SHOP + "/pulls", "{'base': 'main', 'head': '%s', 'title': 'Change'}".formatted(branch))
                        .statusCode()
                == 201);
    }

    private Run publish() {
        return Run.of(Map.of("MERGESCOPE_TOKEN", token), "", "publish", "--url", site + "/team/shop", "--forge=gitea");
    }

    /** Gitea works out in the background whether git could merge it. */
    private int merge(int number) throws Exception {
        while (true) {
            json("GET", SHOP + "/pulls/" + number, "");
            HttpResponse<String> answer = call("POST", SHOP + "/pulls/" + number + "/merge", "{'Do': 'merge'}");
            if (!answer.body().contains("try again later")) {
                assertThat(answer.body()).matches("(?is)|.*status checks.*");
                return answer.statusCode();
            }
            Thread.sleep(200);
        }
    }

    private String statusOf(String branch) throws Exception {
        JsonNode status =
                json("GET", SHOP + "/commits/" + branch + "/status", "").at("/statuses/0");
        return status.path("status").asText() + ": "
                + status.path("description").asText();
    }

    private JsonNode json(String method, String path, String body) throws Exception {
        HttpResponse<String> answer = call(method, path, body);
        assertThat(answer.statusCode()).as(answer.body()).isLessThan(300);
        return JSON.readTree(answer.body());
    }

    private HttpResponse<String> call(String method, String path, String body) throws Exception {
        return HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create(site + "/api/v1" + path))
                                .version(HttpClient.Version.HTTP_1_1)
                                .headers("Authorization", "token " + token, "Content-Type", "application/json")
                                .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
    }

    private static void await(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            Thread.sleep(100);
        }
    }

    private ProcessBuilder command(String... arguments) {
        ProcessBuilder command = new ProcessBuilder(
                        "gitea",
                        "--work-path",
                        folder.toString(),
                        "--config",
                        folder.resolve("app.ini").toString())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        command.command().addAll(List.of(arguments));
        command.environment().putAll(Map.of("HOME", folder.toString(), "USER", System.getProperty("user.name")));
        return command;
    }

    private String output(String... arguments) throws Exception {
        Process process = command(arguments).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        assertThat(process.waitFor()).as(output).isZero();
        return output.substring(output.lastIndexOf('\n') + 1);
    }
}
