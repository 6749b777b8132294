package dev.mergescope.internal.forge;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/** Reads through GraphQL, which gives fifty pull requests with their statuses and comments at once, and writes through REST. */
final class GitHub implements Forge {
    private static final String COMMENTS = """
            comments(first: 100, after: %s) {
              pageInfo { hasNextPage endCursor }
              nodes { fullDatabaseId viewerDidAuthor body }
            }""";
    private static final String PULL_REQUESTS = """
            pullRequests(states: OPEN, first: 50, after: $after) {
              pageInfo { hasNextPage endCursor }
              nodes {
                number title isDraft isCrossRepository headRefName headRefOid baseRefName author { login }
                commits(last: 1) { nodes { commit { oid status { context(name: "%s") { state description } } } } }
                %s
              }
            }""".formatted(CommitStatus.CONTEXT, COMMENTS.formatted("null"));

    /** As GitHub asks of its clients. */
    private static final Duration BETWEEN_WRITES = Duration.ofSeconds(1);

    private final ForgeProject project;
    private final ForgeClient client;
    private final Map<Integer, JsonNode> listed = new HashMap<>();
    private Instant lastWrite = Instant.EPOCH;

    GitHub(ForgeProject project, ForgeClient client) {
        this.project = project;
        this.client = client;
    }

    @Override
    public List<PullRequest> openPullRequests() {
        List<JsonNode> pulls = nodesOf(PULL_REQUESTS, "/pullRequests");
        listed.clear();
        pulls.forEach(pull -> listed.put(pull.path("number").asInt(), pull));
        return pulls.stream()
                .map(pull -> new PullRequest(
                        pull.path("number").asInt(),
                        "refs/pull/" + pull.path("number").asInt() + "/head",
                        pull.path("headRefOid").asText(),
                        pull.path("headRefName").asText(),
                        pull.path("baseRefName").asText(),
                        pull.path("isCrossRepository").asBoolean(),
                        pull.path("isDraft").asBoolean(),
                        pull.at("/author/login").asText(),
                        pull.path("title").asText()))
                .toList();
    }

    /** All pages of one of the repository's connections. A token that may not read statuses still gets the rest. */
    private List<JsonNode> nodesOf(String selection, String pointer) {
        Map<String, Object> variables = new HashMap<>(
                Map.of("owner", StringUtils.substringBefore(project.path(), '/'), "name", project.name()));
        String query = "query($owner: String!, $name: String!, $after: String) {"
                + " repository(owner: $owner, name: $name) { " + selection + " } }";
        List<JsonNode> nodes = new ArrayList<>();
        while (true) {
            JsonNode answer = client.send(
                    "POST",
                    project.api().replaceFirst("/v3$", "") + "/graphql",
                    Map.of("query", query, "variables", variables));
            JsonNode page = answer.at("/data/repository" + pointer);
            if (!page.path("nodes").isArray()
                    || !answer.path("errors")
                            .valueStream()
                            .allMatch(error -> error.path("path").toString().contains("\"commits\""))) {
                throw new ForgeException(
                        ForgeException.Kind.FAILED,
                        "GitHub does not list the pull requests ("
                                + answer.at("/errors/0/message").asText()
                                + "); the token needs 'contents: read' and 'pull-requests: read'");
            }
            page.path("nodes").forEach(nodes::add);
            if (!page.at("/pageInfo/hasNextPage").asBoolean()) {
                return nodes;
            }
            variables.put("after", page.at("/pageInfo/endCursor").asText());
        }
    }

    @Override
    public boolean listsEverything() {
        return true;
    }

    @Override
    public Optional<CommitStatus> status(PullRequest request, String context) {
        return Optional.ofNullable(listed.get(request.number()))
                .map(pull -> pull.at("/commits/nodes/0/commit"))
                .filter(commit -> commit.path("oid").asText().equals(request.head()))
                .map(commit -> commit.at("/status/context"))
                .filter(JsonNode::isObject)
                .map(status -> new CommitStatus(
                        CommitStatus.State.of(status.path("state").asText()),
                        status.path("description").asText()));
    }

    @Override
    public void setStatus(PullRequest request, String context, CommitStatus status) {
        client.send(
                "POST",
                toWrite("/statuses/" + request.head()),
                Map.of("context", context, "state", status.state().toString(), "description", status.description()));
    }

    @Override
    public List<Comment> ownComments(PullRequest request) {
        JsonNode first = requireNonNull(listed.get(request.number())).path("comments");
        String all = "pullRequest(number: " + request.number() + ") { " + COMMENTS.formatted("$after") + " }";
        return (first.at("/pageInfo/hasNextPage").asBoolean()
                        ? nodesOf(all, "/pullRequest/comments").stream()
                        : first.path("nodes").valueStream())
                .filter(comment -> comment.path("viewerDidAuthor").asBoolean())
                .map(comment -> new Comment(
                        comment.path("fullDatabaseId").asText(),
                        comment.path("body").asText()))
                .toList();
    }

    @Override
    public void addComment(PullRequest request, String body) {
        client.postOnce(toWrite("/issues/" + request.number() + "/comments"), Map.of("body", body));
    }

    @Override
    public void editComment(PullRequest request, String id, String body) {
        client.send("PATCH", toWrite("/issues/comments/" + id), Map.of("body", body));
    }

    @Override
    public void deleteComment(PullRequest request, String id) {
        client.send("DELETE", toWrite("/issues/comments/" + id), Map.of());
    }

    /** The address, once it is time for the next write. */
    private String toWrite(String path) {
        ForgeClient.pause(Duration.between(Instant.now(), lastWrite.plus(BETWEEN_WRITES)));
        lastWrite = Instant.now();
        return project.api() + "/repos/" + project.path() + path;
    }
}
