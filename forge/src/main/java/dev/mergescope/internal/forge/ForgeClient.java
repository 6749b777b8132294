package dev.mergescope.internal.forge;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.mergescope.MergescopeException;
import dev.mergescope.Progress;
import dev.mergescope.internal.forge.ForgeException.Kind;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Makes a forge's requests, one at a time. It follows no redirect and no link, so the token stays with its host. */
final class ForgeClient {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int ATTEMPTS = 3;
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);
    private static final int LONGEST_COMPLAINT = 200;

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    private final ForgeProject project;
    private final ForgeToken token;
    private final Progress progress;

    private record Reply(JsonNode body, boolean hasNextPage) {}

    ForgeClient(ForgeProject project, ForgeToken token, Progress progress) {
        this.project = project;
        this.token = token;
        this.progress = progress;
    }

    JsonNode get(String url) {
        return send("GET", url, Map.of());
    }

    /** The items of all pages. The address has a query already. */
    Stream<JsonNode> list(String url) {
        return list(url, "");
    }

    /** The same where each page is an object that has the items at the pointer, or null for none. */
    Stream<JsonNode> list(String url, String pointer) {
        List<JsonNode> items = new ArrayList<>();
        for (int page = 1; ; page++) {
            Reply reply = exchange("GET", url + "&page=" + page, Map.of(), ATTEMPTS);
            JsonNode some = reply.body().at(pointer);
            if (!some.isArray() && !some.isNull()) {
                throw new ForgeException(Kind.FAILED, url + " gives no list; check --forge and --api");
            }
            some.forEach(items::add);
            if (!reply.hasNextPage() || some.isEmpty()) {
                return items.stream();
            }
        }
    }

    /** For a request that does no harm if it arrives twice. */
    JsonNode send(String method, String url, Map<String, ?> body) {
        return exchange(method, url, body, ATTEMPTS).body();
    }

    /** After a server's error it may have been served all the same, so it is not repeated. */
    void postOnce(String url, Map<String, ?> body) {
        exchange("POST", url, body, 1);
    }

    private Reply exchange(String method, String url, Map<String, ?> body, int attempts) {
        String call = method + " " + url.replaceFirst("\\?.*", "");
        for (int attempt = 1; ; attempt++) {
            String complaint;
            try {
                HttpResponse<String> response =
                        http.send(request(method, url, body), HttpResponse.BodyHandlers.ofString());
                int status = response.statusCode();
                Optional<Duration> wait = waitAskedFor(response);
                if (wait.isPresent()) {
                    awaitRateLimit(wait.get(), attempt);
                    continue;
                } else if (status / 100 == 2) {
                    return replyOf(response);
                }
                complaint = status + " " + complaintIn(response);
                // GitLab answers 409 while another status of the commit is being set.
                if (status < 500 && status != 409) {
                    throw refusal(call, status, complaint);
                }
            } catch (InterruptedException stopped) {
                throw interrupted(stopped);
            } catch (IOException failure) {
                complaint = StringUtils.abbreviate(failure.toString(), LONGEST_COMPLAINT);
            }
            if (attempt >= attempts) {
                throw new ForgeException(
                        Kind.FAILED, token.hiddenIn(call + " failed with " + complaint + "; run it again"));
            }
            pause(Duration.ofSeconds(attempt));
        }
    }

    private HttpRequest request(String method, String url, Map<String, ?> body) throws IOException {
        return HttpRequest.newBuilder(URI.create(url))
                .timeout(TIMEOUT)
                .headers(token.header(project.kind()))
                .headers("Accept", "application/json", "Content-Type", "application/json", "User-Agent", "mergescope")
                .method(
                        method,
                        body.isEmpty()
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(body)))
                .build();
    }

    private static Reply replyOf(HttpResponse<String> response) throws IOException {
        return new Reply(
                response.body().isBlank() ? MissingNode.getInstance() : JSON.readTree(response.body()),
                response.headers().allValues("Link").toString().contains("rel=\"next\"")
                        || !response.headers()
                                .firstValue("X-Next-Page")
                                .orElse("")
                                .isEmpty());
    }

    private String complaintIn(HttpResponse<String> response) {
        String text = response.headers()
                .firstValue("Location")
                .map(place -> "moved to " + place)
                .orElse(response.body().startsWith("{") ? response.body() : "");
        return StringUtils.abbreviate(token.hiddenIn(text), LONGEST_COMPLAINT).strip();
    }

    private ForgeException refusal(String call, int status, String complaint) {
        String rights = switch (project.kind()) {
            case GITHUB -> "'contents: read', 'statuses: write' and 'pull-requests: write'";
            case GITLAB -> "the scope api and the role Developer";
            case GITEA -> "write:repository, write:issue and read:user";
        };
        return Set.of(401, 403, 404).contains(status)
                ? new ForgeException(Kind.REFUSED, call + " gave " + complaint.strip() + "; the token needs " + rights)
                : new ForgeException(Kind.FAILED, call + " gave " + complaint.strip() + "; check the forge's address");
    }

    /** Nothing unless a rate limit was hit. GitHub's GraphQL tells that with a 200. */
    private static Optional<Duration> waitAskedFor(HttpResponse<String> response) {
        Function<String, Optional<Long>> number = name -> response.headers()
                .firstValue(name)
                .filter(value -> value.matches("\\d{1,12}"))
                .map(Long::valueOf);
        Optional<Long> seconds = number.apply("Retry-After");
        boolean usedUp = number.apply("X-RateLimit-Remaining").equals(Optional.of(0L));
        boolean limited = switch (response.statusCode()) {
            case 429 -> true;
            case 403 -> seconds.isPresent() || usedUp || response.body().contains("rate limit");
            default -> response.body().matches("(?s)\\{\"errors\":\\[\\{\"type\":\"RATE_LIMIT.*");
        };
        return seconds.or(() -> number.apply(usedUp ? "X-RateLimit-Reset" : "RateLimit-Reset")
                        .map(end -> Math.max(0, end + 1 - Instant.now().getEpochSecond())))
                .or(() -> Optional.of(60L))
                .filter(any -> limited)
                .map(Duration::ofSeconds);
    }

    private void awaitRateLimit(Duration wait, int attempt) {
        if (attempt >= ATTEMPTS || wait.compareTo(LONGEST_WAIT) > 0) {
            throw new ForgeException(
                    Kind.RATE_LIMITED,
                    "the forge's rate limit is reached; run it again after "
                            + Instant.now().plus(wait).truncatedTo(ChronoUnit.SECONDS));
        }
        progress.note("Waiting " + wait.toSeconds() + " s for the forge's rate limit.");
        pause(wait);
    }

    static void pause(Duration time) {
        try {
            Thread.sleep(Math.max(0, time.toMillis()));
        } catch (InterruptedException stopped) {
            throw interrupted(stopped);
        }
    }

    private static MergescopeException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new MergescopeException("interrupted while waiting for the forge; run it again", cause);
    }
}
