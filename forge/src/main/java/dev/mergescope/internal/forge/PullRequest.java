package dev.mergescope.internal.forge;

/**
 * An open pull request, or on GitLab a merge request.
 *
 * @param number 0 for the commit that a merge queue is about to land
 * @param ref the full name under which the target's repository has its head
 * @param source the name of its branch, which may be in a fork
 */
public record PullRequest(
        int number,
        String ref,
        String head,
        String source,
        String target,
        boolean fork,
        boolean draft,
        String author,
        String title) {
    /** As in {@code pr-7/feature/pay}. The number keeps two forks' branches apart. */
    public String name() {
        return number == 0 ? source : (ref.startsWith("refs/merge-requests/") ? "mr-" : "pr-") + number + "/" + source;
    }

    String targetRef() {
        return "refs/heads/" + target;
    }
}
