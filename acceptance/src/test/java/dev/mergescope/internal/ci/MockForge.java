package dev.mergescope.internal.ci;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** The few endpoints of GitHub's and GitLab's APIs that the scripts use, on the loopback interface. */
final class MockForge implements AutoCloseable {
    static final String TOKEN = "test-token";
    static final String JOB_TOKEN = "test-job-token";
    private static final ObjectMapper JSON = new ObjectMapper();

    record Request(int number, String source, String target, boolean fork, boolean open) {}

    record Comment(int id, boolean own, String body) {}

    final List<Request> requests = new CopyOnWriteArrayList<>();
    final List<Comment> comments = new CopyOnWriteArrayList<>();
    final List<String> writes = new CopyOnWriteArrayList<>();
    volatile boolean readOnly;
    private final HttpServer server;

    MockForge() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", exchange -> {
            Object answer = answer(exchange);
            byte[] body = JSON.writeValueAsBytes(answer);
            exchange.sendResponseHeaders(answer instanceof Integer status ? status : 200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    private Object answer(HttpExchange exchange) throws IOException {
        var headers = exchange.getRequestHeaders();
        boolean gitLab = exchange.getRequestURI().getPath().startsWith("/v4/");
        boolean full = gitLab
                ? TOKEN.equals(headers.getFirst("PRIVATE-TOKEN"))
                : ("Bearer " + TOKEN).equals(headers.getFirst("Authorization"));
        if (!full && !JOB_TOKEN.equals(headers.getFirst("JOB-TOKEN"))) {
            return 401;
        }
        String call =
                exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath();
        if (!call.startsWith("GET")) {
            return readOnly || !full
                    ? 403
                    : write(
                            call,
                            JSON.readTree(exchange.getRequestBody()).get("body").asText());
        }
        String query = String.valueOf(exchange.getRequestURI().getQuery());
        return switch (call.replaceFirst("/\\d+/(comments|notes)$", "/N/$1")) {
            case "GET /user" -> 403;
            case "GET /v4/user" -> full ? Map.of("id", 1) : 401;
            case "GET /repos/team/shop" -> Map.of("default_branch", "main");
            case "GET /repos/team/shop/pulls" -> page(requests(query.contains("state=open&")), query);
            case "GET /v4/projects/5/merge_requests" -> page(requests(query.contains("state=opened&")), query);
            case "GET /repos/team/shop/issues/N/comments", "GET /v4/projects/5/merge_requests/N/notes" ->
                page(comments.stream().map(MockForge::fieldsOf).toList(), query);
            default -> 404;
        };
    }

    private Object write(String call, String body) {
        writes.add(call);
        if (call.startsWith("POST")) {
            comments.add(new Comment(comments.size(), true, body));
        } else {
            int id = Integer.parseInt(call.substring(call.lastIndexOf('/') + 1));
            comments.set(id, new Comment(id, comments.get(id).own(), body));
        }
        return Map.of();
    }

    /** Each item has the fields of both forges. */
    private List<Map<String, Object>> requests(boolean onlyOpen) {
        return requests.stream()
                .filter(request -> request.open() || !onlyOpen)
                .map(request -> Map.<String, Object>of(
                        "number", request.number(),
                        "head", Map.of("ref", request.source(), "repo", Map.of("id", request.fork() ? 6 : 5)),
                        "base", Map.of("ref", request.target(), "repo", Map.of("id", 5)),
                        "iid", request.number(),
                        "source_branch", request.source(),
                        "target_branch", request.target(),
                        "source_project_id", request.fork() ? 6 : 5,
                        "target_project_id", 5))
                .toList();
    }

    private static Map<String, Object> fieldsOf(Comment comment) {
        return Map.of(
                "id", comment.id(),
                "body", comment.body(),
                "user", Map.of("type", comment.own() ? "Bot" : "User"),
                "author", Map.of("id", comment.own() ? 1 : 2));
    }

    private static List<Map<String, Object>> page(List<Map<String, Object>> all, String query) {
        Map<String, String> parameters = new HashMap<>(Map.of("per_page", "30", "page", "1"));
        for (String parameter : query.split("&")) {
            parameters.put(parameter.replaceFirst("=.*", ""), parameter.replaceFirst(".*=", ""));
        }
        long size = Math.min(100, Integer.parseInt(parameters.get("per_page")));
        return all.stream()
                .skip(size * (Integer.parseInt(parameters.get("page")) - 1))
                .limit(size)
                .toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
