package dev.mergescope.internal.ci;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.mergescope.testdata.git.TestRepository;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.transport.PacketLineOut;
import org.eclipse.jgit.transport.RefAdvertiser;
import org.eclipse.jgit.transport.UploadPack;

/** One repository, team/shop, on the loopback interface: its git, and what GitHub's and GitLab's APIs have in common. */
public final class MockForge implements AutoCloseable {
    public static final String TOKEN = "test-token";
    static final ObjectMapper JSON = new ObjectMapper();

    public final TestRepository repository;
    public final Map<Integer, Pull> pulls = new ConcurrentSkipListMap<>();
    public final List<Status> statuses = new CopyOnWriteArrayList<>();
    public final Map<Integer, Comment> comments = new ConcurrentSkipListMap<>();

    /** Each request, as in "GET /team/shop.git/info/refs". */
    public final List<String> calls = new CopyOnWriteArrayList<>();

    /** Sees each call first, and may answer in the forge's place. */
    public volatile Function<String, Optional<Answer>> interference = call -> Optional.empty();

    /** On GitLab, the commits that have no pipeline. */
    public final Set<String> withoutPipeline = ConcurrentHashMap.newKeySet();

    final List<String> faults = new CopyOnWriteArrayList<>();
    private final Map<Integer, String> heads = new ConcurrentHashMap<>();
    private final HttpServer server;
    private int lastComment;

    public record Pull(int number, String source, String target, boolean fork, boolean draft) {}

    public record Status(String commit, String context, String state, String description) {}

    public record Comment(int id, int pull, boolean own, String body) {}

    public record Answer(int status, Map<String, String> headers, Object body) {
        public static Answer of(Object body) {
            return new Answer(200, Map.of(), body);
        }

        public static Answer failure(int status) {
            return new Answer(status, Map.of(), Map.of("message", "Not with " + TOKEN));
        }
    }

    record Call(String method, String path, Map<String, String> query, JsonNode body) {
        String route() {
            return method + " " + path.replaceAll("/\\p{XDigit}{40}", "/SHA").replaceAll("/\\d+", "/N");
        }

        String last(String pattern) {
            return path.replaceFirst(".*/(" + pattern + ")(/.*)?$", "$1");
        }
    }

    public MockForge(Path folder) throws IOException {
        repository = TestRepository.bare(folder.resolve("server.git"));
        MockGitHub gitHub = new MockGitHub(this);
        MockGitLab gitLab = new MockGitLab(this);
        // Without this, each answer waits 40 ms for an acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                String path = exchange.getRequestURI().getRawPath();
                calls.add(exchange.getRequestMethod() + " " + path);
                Optional<Answer> instead = interference.apply(exchange.getRequestMethod() + " " + path);
                if (instead.isPresent() || !isAuthorized(exchange)) {
                    send(instead.orElse(Answer.failure(401)), exchange);
                } else if (path.startsWith("/team/shop.git/")) {
                    serveGit(exchange);
                } else {
                    Call call = callOf(exchange);
                    send(path.startsWith("/api/v4/") ? gitLab.answer(call) : gitHub.answer(call), exchange);
                }
            } catch (RuntimeException | AssertionError failure) {
                faults.add(failure.toString());
            }
        });
        server.start();
    }

    public String site() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** The branch must exist. */
    public void open(Pull pull) {
        pulls.put(pull.number(), pull);
        pushed(pull.number());
    }

    public void pushed(int number) {
        heads.put(number, repository.id(pulls.get(number).source()));
        for (String folder : List.of("pull", "merge-requests")) {
            repository.put("refs/" + folder + "/" + number + "/head", head(number));
        }
    }

    String head(int number) {
        return heads.get(number);
    }

    /** As in "success: Can land on main.", or empty. */
    public String statusOf(int number) {
        return latest(head(number))
                .map(status -> status.state() + ": " + status.description())
                .orElse("");
    }

    Optional<Status> latest(String commit) {
        return statuses.stream()
                .filter(status ->
                        status.commit().equals(commit) && !status.context().endsWith("published"))
                .reduce((older, newer) -> newer);
    }

    public List<String> ownCommentsOn(int number) {
        return commentsOn(number).stream()
                .filter(Comment::own)
                .map(Comment::body)
                .toList();
    }

    List<Comment> commentsOn(int number) {
        return comments.values().stream()
                .filter(comment -> comment.pull() == number)
                .toList();
    }

    public void addComment(int pull, boolean own, String body) {
        lastComment++;
        comments.put(lastComment, new Comment(lastComment, pull, own, body));
    }

    void changeComment(Call call) {
        int id = Integer.parseInt(call.last("\\d+"));
        Comment old = comments.remove(id);
        if (!call.method().equals("DELETE")) {
            comments.put(
                    id,
                    new Comment(id, old.pull(), true, call.body().get("body").asText()));
        }
        if (!old.own()) {
            faults.add("changed the comment of another");
        }
    }

    public List<String> writes() {
        return calls.stream()
                .filter(call -> !call.matches("GET .*|.*/(graphql|git-upload-pack)"))
                .toList();
    }

    private static boolean isAuthorized(HttpExchange exchange) {
        String given = String.valueOf(exchange.getRequestHeaders().getFirst("Authorization"));
        return TOKEN.equals(exchange.getRequestHeaders().getFirst("PRIVATE-TOKEN"))
                || given.equals("Bearer " + TOKEN)
                || (given.startsWith("Basic ")
                        && new String(Base64.getDecoder().decode(given.substring(6)), UTF_8).endsWith(":" + TOKEN));
    }

    private static Call callOf(HttpExchange exchange) throws IOException {
        Map<String, String> query = Stream.ofNullable(exchange.getRequestURI().getQuery())
                .flatMap(Pattern.compile("&")::splitAsStream)
                .collect(Collectors.toMap(pair -> pair.replaceFirst("=.*", ""), pair -> pair.replaceFirst(".*=", "")));
        return new Call(
                exchange.getRequestMethod(),
                exchange.getRequestURI().getRawPath(),
                query,
                JSON.readTree(exchange.getRequestBody()));
    }

    private static void send(Answer answer, HttpExchange exchange) throws IOException {
        answer.headers().forEach(exchange.getResponseHeaders()::add);
        byte[] body = JSON.writeValueAsBytes(answer.body());
        exchange.sendResponseHeaders(answer.status(), body.length);
        exchange.getResponseBody().write(body);
    }

    private void serveGit(HttpExchange exchange) throws IOException {
        boolean advertises = exchange.getRequestMethod().equals("GET");
        exchange.getResponseHeaders()
                .add("Content-Type", "application/x-git-upload-pack-" + (advertises ? "advertisement" : "result"));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Repository git = new FileRepositoryBuilder()
                        .setGitDir(repository.folder().toFile())
                        .build();
                UploadPack pack = new UploadPack(git)) {
            pack.setBiDirectionalPipe(false);
            pack.setExtraParameters(List.of("version=2"));
            if (advertises) {
                pack.sendAdvertisedRefs(new RefAdvertiser.PacketLineOutRefAdvertiser(new PacketLineOut(out)));
            } else {
                InputStream in = exchange.getRequestBody();
                pack.upload(
                        exchange.getRequestHeaders().containsKey("Content-Encoding") ? new GZIPInputStream(in) : in,
                        out,
                        null);
            }
        }
        exchange.sendResponseHeaders(200, out.size());
        out.writeTo(exchange.getResponseBody());
    }

    @Override
    public void close() {
        server.stop(0);
        assertThat(faults).as("departures from the forge's API").isEmpty();
    }
}
