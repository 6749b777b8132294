package dev.mergescope.internal.forge;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gitea and Forgejo. */
final class Gitea implements Forge {
    private final ForgeClient client;
    private final String api;
    private final String repository;
    private @Nullable JsonNode user;

    Gitea(ForgeProject project, ForgeClient client) {
        this.client = client;
        this.api = project.api();
        this.repository = api + "/repos/" + project.path();
    }

    @Override
    public List<PullRequest> openPullRequests() {
        return client.list(repository + "/pulls?state=open&sort=oldest&limit=100")
                .map(pull -> new PullRequest(
                        pull.path("number").asInt(),
                        "refs/pull/" + pull.path("number").asInt() + "/head",
                        pull.at("/head/sha").asText(),
                        pull.at("/head/label").asText(),
                        pull.at("/base/ref").asText(),
                        !pull.at("/head/repo_id").equals(pull.at("/base/repo_id"))
                                // One that was pushed to refs/for has no branch, and anybody may push it.
                                || pull.at("/head/ref").asText().startsWith("refs/pull/"),
                        pull.path("draft").asBoolean(),
                        pull.at("/user/login").asText(),
                        pull.path("title").asText()))
                .toList();
    }

    @Override
    public Optional<CommitStatus> status(PullRequest request, String context) {
        // Unlike the list of statuses, this has only the latest of each context.
        return client.list(repository + "/commits/" + request.head() + "/status?limit=100", "/statuses")
                .filter(status -> status.path("context").asText().equals(context))
                .findFirst()
                .map(status -> new CommitStatus(
                        CommitStatus.State.of(status.path("status").asText()),
                        status.path("description").asText()));
    }

    @Override
    public void setStatus(PullRequest request, String context, CommitStatus status) {
        client.send(
                "POST",
                repository + "/statuses/" + request.head(),
                Map.of("context", context, "state", status.state().toString(), "description", status.description()));
    }

    @Override
    public List<Comment> ownComments(PullRequest request) {
        JsonNode own = user == null ? client.get(api + "/user").path("id") : user;
        user = own;
        return client.list(repository + "/issues/" + request.number() + "/comments?limit=100")
                .filter(comment -> comment.at("/user/id").equals(own))
                .map(comment -> new Comment(
                        comment.path("id").asText(), comment.path("body").asText()))
                .toList();
    }

    @Override
    public void addComment(PullRequest request, String body) {
        client.postOnce(repository + "/issues/" + request.number() + "/comments", Map.of("body", body));
    }

    @Override
    public void editComment(PullRequest request, String id, String body) {
        client.send("PATCH", repository + "/issues/comments/" + id, Map.of("body", body));
    }

    @Override
    public void deleteComment(PullRequest request, String id) {
        client.send("DELETE", repository + "/issues/comments/" + id, Map.of());
    }
}
