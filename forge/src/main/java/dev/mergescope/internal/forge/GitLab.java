package dev.mergescope.internal.forge;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A status is a job of a pipeline here, and a merge request's gate is its latest pipeline as a whole. */
final class GitLab implements Forge {
    private final ForgeClient client;
    private final String api;
    private final String project;
    private final Map<PullRequest, Optional<JsonNode>> pipelines = new HashMap<>();
    private @Nullable JsonNode user;
    private @Nullable Boolean runsPipelines;

    GitLab(ForgeProject where, ForgeClient client) {
        this.client = client;
        this.api = where.api();
        this.project = api + "/projects/" + URLEncoder.encode(where.path(), UTF_8);
    }

    @Override
    public List<PullRequest> openPullRequests() {
        pipelines.clear();
        return client.list(project + "/merge_requests?state=opened&order_by=created_at&sort=asc&per_page=100")
                .map(request -> new PullRequest(
                        request.path("iid").asInt(),
                        "refs/merge-requests/" + request.path("iid").asInt() + "/head",
                        request.path("sha").asText(),
                        request.path("source_branch").asText(),
                        request.path("target_branch").asText(),
                        !request.path("source_project_id").equals(request.path("target_project_id")),
                        request.path("draft").asBoolean(),
                        request.at("/author/username").asText(),
                        request.path("title").asText()))
                .toList();
    }

    /** The pipeline of a merged result is that of another commit than the head. */
    private Optional<JsonNode> pipelineOf(PullRequest request) {
        return pipelines.computeIfAbsent(
                request,
                key -> Optional.of(
                                request.number() == 0
                                        ? client.get(project + "/pipelines?per_page=1&sha=" + request.head())
                                                .path(0)
                                        : mergeRequestsPipeline(request))
                        .filter(pipeline -> pipeline.path("sha").asText().equals(request.head())
                                || pipeline.path("ref").asText().matches("refs/merge-requests/\\d+/(merge|train)")));
    }

    private JsonNode mergeRequestsPipeline(PullRequest request) {
        JsonNode now = client.get(project + "/merge_requests/" + request.number());
        return now.path(now.path("sha").asText().equals(request.head()) ? "head_pipeline" : "");
    }

    @Override
    public Optional<CommitStatus> status(PullRequest request, String context) {
        return pipelineOf(request).stream()
                .flatMap(pipeline -> client.list(projectOf(pipeline) + "/repository/commits/"
                                + pipeline.path("sha").asText() + "/statuses?per_page=100&name="
                                + URLEncoder.encode(nameOf(context), UTF_8))
                        .filter(status -> status.path("pipeline_id").equals(pipeline.path("id"))))
                .max(Comparator.comparing(status -> status.path("id").asLong()))
                .map(status -> new CommitStatus(
                        CommitStatus.State.of(status.path("status").asText()),
                        status.path("description").asText()));
    }

    /**
     * Without a pipeline, GitLab would make one of this status alone, and a success would open the gate before any test
     * has run. A pending one would keep its pipeline from ever ending.
     */
    @Override
    public Optional<CommitStatus> toSet(PullRequest request, CommitStatus status) {
        if (!status.isSuccess()) {
            return Optional.of(new CommitStatus(CommitStatus.State.ERROR, status.description()));
        }
        return Optional.of(status).filter(success -> pipelineOf(request).isPresent() || !runsPipelines());
    }

    private boolean runsPipelines() {
        if (runsPipelines == null) {
            runsPipelines = client.get(project + "/pipelines?per_page=100")
                    .valueStream()
                    .anyMatch(pipeline -> !pipeline.path("source").asText().equals("external"));
        }
        return runsPipelines;
    }

    @Override
    public void setStatus(PullRequest request, String context, CommitStatus status) {
        Optional<JsonNode> pipeline = pipelineOf(request);
        Map<String, Object> body = new HashMap<>(Map.of(
                "name", nameOf(context),
                "state", status.isSuccess() ? "success" : "failed",
                "description", status.description()));
        pipeline.ifPresentOrElse(
                known -> body.put("pipeline_id", known.path("id").asLong()),
                () -> body.put("ref", request.fork() ? request.ref() : request.source()));
        client.send(
                "POST",
                pipeline.map(known -> projectOf(known) + "/statuses/"
                                + known.path("sha").asText())
                        .orElse(project + "/statuses/" + request.head()),
                body);
        pipelines.remove(request);
    }

    /** A status with the name of our own job would be taken for its retry. */
    private static String nameOf(String context) {
        return context.equals(CommitStatus.CONTEXT) ? context + "/forecast" : context;
    }

    private String projectOf(JsonNode pipeline) {
        return api + "/projects/" + pipeline.path("project_id").asLong();
    }

    @Override
    public List<Comment> ownComments(PullRequest request) {
        JsonNode own = user == null ? client.get(api + "/user").path("id") : user;
        user = own;
        return client.list(notesOf(request) + "?sort=asc&per_page=100")
                .filter(note -> note.at("/author/id").equals(own))
                .map(note ->
                        new Comment(note.path("id").asText(), note.path("body").asText()))
                .toList();
    }

    @Override
    public void addComment(PullRequest request, String body) {
        client.postOnce(notesOf(request), Map.of("body", body));
    }

    @Override
    public void editComment(PullRequest request, String id, String body) {
        client.send("PUT", notesOf(request) + "/" + id, Map.of("body", body));
    }

    @Override
    public void deleteComment(PullRequest request, String id) {
        client.send("DELETE", notesOf(request) + "/" + id, Map.of());
    }

    private String notesOf(PullRequest request) {
        return project + "/merge_requests/" + request.number() + "/notes";
    }
}
