package dev.mergescope.internal.forge;

import java.util.List;
import java.util.Optional;

/** One repository's pull requests, statuses and comments. Each method can throw a {@link ForgeException}. */
interface Forge {
    /** A comment by the token's own account. */
    record Comment(String id, String body) {}

    /** Oldest first. */
    List<PullRequest> openPullRequests();

    /** Whether that list brings statuses and comments along, so that asking for them costs no request. */
    default boolean listsEverything() {
        return false;
    }

    Optional<CommitStatus> status(PullRequest request, String context);

    /** The status as the forge would give it back, or nothing if it must not be set now. */
    default Optional<CommitStatus> toSet(PullRequest request, CommitStatus status) {
        return Optional.of(status);
    }

    void setStatus(PullRequest request, String context, CommitStatus status);

    List<Comment> ownComments(PullRequest request);

    void addComment(PullRequest request, String body);

    void editComment(PullRequest request, String id, String body);

    void deleteComment(PullRequest request, String id);
}
