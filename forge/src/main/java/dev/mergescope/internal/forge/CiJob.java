package dev.mergescope.internal.forge;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.mergescope.internal.forge.ForgeProject.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * What a CI system's variables say of the job that runs us. Outside of one, it is empty.
 *
 * @param own the number or the branch of the pull request that the job is for
 * @param mayRunOwnFork whether the job has no secret that the code of that pull request must not see
 * @param queued what a merge queue is about to land. Nothing else is judged then
 */
public record CiJob(
        Optional<ForgeProject> project, Optional<String> own, boolean mayRunOwnFork, Optional<PullRequest> queued) {
    public static final CiJob NONE = new CiJob(Optional.empty(), Optional.empty(), false, Optional.empty());

    public static CiJob of(Function<String, Optional<String>> variables) throws IOException {
        UnaryOperator<String> value = name -> variables.apply(name).orElse("");
        if (variables.apply("GITLAB_CI").isPresent()) {
            // The pipeline of a merge request from a fork runs in the fork, which has written it.
            return new CiJob(
                    variables
                            .apply("CI_MERGE_REQUEST_PROJECT_URL")
                            .or(() -> variables.apply("CI_PROJECT_URL"))
                            .map(url ->
                                    ForgeProject.of(url, Optional.of(Kind.GITLAB), variables.apply("CI_API_V4_URL"))),
                    variables
                            .apply("CI_MERGE_REQUEST_IID")
                            .or(() -> variables
                                    .apply("CI_COMMIT_BRANCH")
                                    .filter(branch -> !branch.equals(value.apply("CI_DEFAULT_BRANCH")))
                                    .map(branch -> "refs/heads/" + branch)),
                    true,
                    Optional.empty());
        }
        if (variables.apply("GITHUB_EVENT_PATH").isEmpty()) {
            return NONE;
        }
        JsonNode event = new ObjectMapper()
                .readTree(Path.of(value.apply("GITHUB_EVENT_PATH")).toFile());
        Optional<PullRequest> queued = Optional.of(event.path("merge_group"))
                .filter(JsonNode::isObject)
                .map(group -> new PullRequest(
                        0,
                        group.path("head_ref").asText(),
                        group.path("head_sha").asText(),
                        "merge-queue",
                        group.path("base_ref").asText().replaceFirst("^refs/heads/", ""),
                        false,
                        false,
                        group.at("/head_commit/author/name").asText(),
                        group.at("/head_commit/message").asText().replaceFirst("(?s)\n.*", "")));
        return new CiJob(
                Optional.of(ForgeProject.of(
                        value.apply("GITHUB_SERVER_URL") + "/" + value.apply("GITHUB_REPOSITORY"),
                        Optional.of(value.apply("GITHUB_API_URL").endsWith("/api/v1") ? Kind.GITEA : Kind.GITHUB),
                        variables.apply("GITHUB_API_URL"))),
                Optional.of(event.at("/pull_request/number").asText()).filter(number -> !number.isEmpty()),
                // Only this event runs without secrets, and with a token that cannot write.
                value.apply("GITHUB_EVENT_NAME").equals("pull_request"),
                queued);
    }

    /** As {@code --for} names it, which is no reason to run a fork's code. */
    public CiJob forRequest(Optional<String> named) {
        return named.isPresent() ? new CiJob(project, named, false, queued) : this;
    }

    boolean isFor(PullRequest request) {
        return request.number() == 0
                || own.filter(name -> name.equals(String.valueOf(request.number()))
                                || name.equals(request.name())
                                || (!request.fork()
                                        && name.replaceFirst("^refs/heads/", "").equals(request.source())))
                        .isPresent();
    }
}
