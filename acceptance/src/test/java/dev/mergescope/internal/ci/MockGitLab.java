package dev.mergescope.internal.ci;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.mergescope.internal.ci.MockForge.Answer;
import dev.mergescope.internal.ci.MockForge.Call;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** GitLab's REST API. No package has its description, so calls are held to it only where GITLAB_API_DESCRIPTION names a copy in JSON. It leaves out users and notes. */
final class MockGitLab {
    private static ApiDescription description;

    private final MockForge forge;
    private final List<String> commitsByPipeline = new ArrayList<>();

    MockGitLab(MockForge forge) {
        this.forge = forge;
    }

    Answer answer(Call call) throws IOException {
        Answer answer = route(call);
        if (System.getenv("GITLAB_API_DESCRIPTION") != null && !call.path().matches(".*/(user|notes.*)")) {
            description = description == null
                    ? ApiDescription.read(Path.of(System.getenv("GITLAB_API_DESCRIPTION")))
                    : description;
            forge.faults.addAll(description.faultsIn(
                    call.method(), call.path(), call.query(), call.body(), MockForge.JSON.valueToTree(answer.body())));
        }
        return answer;
    }

    private Answer route(Call call) {
        switch (call.route().replaceFirst("/api/v4(/projects/(N|team%2Fshop))?", "")) {
            case "GET /user":
                return Answer.of(Map.of("id", 1));
            case "GET /merge_requests":
                assertThat(call.query()).containsEntry("state", "opened");
                return page(forge.pulls.values().stream().map(this::fieldsOf).toList(), call);
            case "GET /merge_requests/N":
                String head = forge.head(numberIn(call));
                return Answer.of(
                        forge.withoutPipeline.contains(head)
                                ? Map.of("sha", head)
                                : Map.of("sha", head, "head_pipeline", pipelineOf(head)));
            case "GET /pipelines":
                return Answer.of(List.of(pipelineOf(call.query().getOrDefault("sha", forge.repository.id("main")))));
            case "GET /repository/commits/SHA/statuses":
                return page(statusesOf(call), call);
            case "GET /merge_requests/N/notes":
                return page(
                        forge.commentsOn(numberIn(call)).stream()
                                .map(note -> Map.of(
                                        "id",
                                        note.id(),
                                        "body",
                                        note.body(),
                                        "author",
                                        Map.of("id", note.own() ? 1 : 2)))
                                .toList(),
                        call);
            case "POST /statuses/SHA":
                setStatus(call.last("\\w{40}"), call.body());
                break;
            case "POST /merge_requests/N/notes":
                forge.addComment(numberIn(call), true, call.body().get("body").asText());
                break;
            case "PUT /merge_requests/N/notes/N", "DELETE /merge_requests/N/notes/N":
                forge.changeComment(call);
                break;
            default:
                forge.faults.add("unknown: " + call.route());
        }
        return Answer.of(Map.of());
    }

    /** Another pipeline than the commit's own would become the merge request's gate. */
    private void setStatus(String commit, JsonNode body) {
        String state = body.get("state").asText();
        assertThat(state).isIn("success", "failed");
        if (!forge.withoutPipeline.remove(commit)) {
            assertThat(body.path("pipeline_id").asInt(-1))
                    .isEqualTo(pipelineOf(commit).get("id"));
        }
        forge.statuses.add(new MockForge.Status(
                commit,
                body.get("name").asText(),
                state.replace("failed", "failure"),
                body.get("description").asText()));
    }

    private List<?> statusesOf(Call call) {
        String commit = call.last("\\w{40}");
        return IntStream.range(0, forge.statuses.size())
                .filter(id -> forge.statuses.get(id).commit().equals(commit)
                        && forge.statuses.get(id).context().equals(call.query().get("name")))
                .mapToObj(id -> Map.of(
                        "id", id,
                        "pipeline_id", pipelineOf(commit).get("id"),
                        "status", forge.statuses.get(id).state().replace("failure", "failed"),
                        "description", forge.statuses.get(id).description()))
                .toList();
    }

    private Map<String, Object> pipelineOf(String commit) {
        if (!commitsByPipeline.contains(commit)) {
            commitsByPipeline.add(commit);
        }
        return Map.of("id", commitsByPipeline.indexOf(commit), "project_id", 5, "sha", commit, "source", "push");
    }

    private Map<String, Object> fieldsOf(MockForge.Pull pull) {
        return Map.of(
                "iid", pull.number(),
                "sha", forge.head(pull.number()),
                "title", "Title " + pull.number(),
                "draft", pull.draft(),
                "author", Map.of("username", "author" + pull.number()),
                "source_branch", pull.source(),
                "target_branch", pull.target(),
                "source_project_id", pull.fork() ? 6 : 5,
                "target_project_id", 5);
    }

    private static int numberIn(Call call) {
        return Integer.parseInt(call.last("\\d+"));
    }

    private static Answer page(List<?> all, Call call) {
        int size = Math.min(100, Integer.parseInt(call.query().getOrDefault("per_page", "20")));
        int page = Integer.parseInt(call.query().getOrDefault("page", "1"));
        return new Answer(
                200,
                Map.of("X-Next-Page", page * size < all.size() ? String.valueOf(page + 1) : ""),
                all.stream().skip((page - 1L) * size).limit(size).toList());
    }
}
