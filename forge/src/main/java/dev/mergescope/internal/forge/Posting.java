package dev.mergescope.internal.forge;

import static java.util.Objects.requireNonNull;

import dev.mergescope.MergescopeException;
import dev.mergescope.Progress;
import dev.mergescope.internal.git.RemoteClone;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** One pass over the pull requests, which writes what differs. What fails for one does not stop the others. */
final class Posting {
    private static final String MARKER = "<!-- mergescope forecast -->";

    private final Forge forge;
    private final RemoteClone clone;
    private final ForgeState judged;
    private final ForgeState now;
    private final Publisher.Settings settings;
    private final Progress progress;
    private final Consumer<Posting> beforeFirstWrite;
    private final List<String> problems = new ArrayList<>();
    private final Set<String> refused = new HashSet<>();
    private boolean hasWritten;
    private boolean stopped;
    private boolean skipped;

    Posting(
            Forge forge,
            RemoteClone clone,
            ForgeState judged,
            ForgeState now,
            Publisher.Settings settings,
            Progress progress,
            Consumer<Posting> beforeFirstWrite) {
        this.forge = forge;
        this.clone = clone;
        this.judged = judged;
        this.now = now;
        this.settings = settings;
        this.progress = progress;
        this.beforeFirstWrite = beforeFirstWrite;
    }

    /**
     * Failures go first, in case that the run ends halfway. If anything has changed since it was judged, a later run may
     * know more, so only wrong states are corrected.
     */
    void post(Map<PullRequest, Notice> notices) {
        boolean isLate = !judged.changesIn(now).isEmpty();
        // A status belongs to a commit, which can be the head of several pull requests.
        Map<String, CommitStatus> worst = notices.entrySet().stream()
                .collect(Collectors.toMap(
                        notice -> notice.getKey().head(),
                        notice -> notice.getValue().status(),
                        BinaryOperator.minBy(Comparator.comparing(CommitStatus::state))));
        Function<PullRequest, CommitStatus> statusOf = request -> requireNonNull(worst.get(request.head()));
        List<PullRequest> open = notices.keySet().stream()
                .filter(now.requests()::contains)
                .sorted(Comparator.comparing(statusOf.andThen(CommitStatus::state))
                        .thenComparing(PullRequest::number))
                .toList();
        for (PullRequest request : open) {
            attempt(request.name(), "status", () -> postStatus(request, statusOf.apply(request), isLate));
        }
        for (PullRequest request : settings.comments() && !isLate ? open : List.<PullRequest>of()) {
            if (request.number() > 0) {
                Optional<String> body = requireNonNull(notices.get(request)).comment();
                attempt(request.name(), "comment", () -> postComment(request, body.map(text -> MARKER + "\n" + text)));
            }
        }
    }

    void withdrawSuccesses(CommitStatus instead) {
        for (PullRequest request : judged.requests()) {
            attempt(request.name(), "status", () -> {
                if (forge.status(request, CommitStatus.CONTEXT)
                        .filter(CommitStatus::isSuccess)
                        .isPresent()) {
                    postStatus(request, instead, true);
                }
            });
        }
    }

    private void postStatus(PullRequest request, CommitStatus wanted, boolean onlyState) {
        Optional<CommitStatus> old = forge.status(request, CommitStatus.CONTEXT);
        CommitStatus status = forge.toSet(request, wanted).orElse(null);
        if (status == null) {
            progress.note(request.name() + ": its success has to wait for a pipeline.");
        } else if (old.filter(known -> onlyState ? known.state() == status.state() : known.equals(status))
                .isEmpty()) {
            write(
                    request,
                    "status " + wanted.state() + ": " + wanted.description(),
                    () -> forge.setStatus(request, CommitStatus.CONTEXT, status));
        }
    }

    /** Two runs at once can each have added one. */
    private void postComment(PullRequest request, Optional<String> wanted) {
        List<Forge.Comment> old = forge.ownComments(request).stream()
                .filter(comment -> comment.body().startsWith(MARKER))
                .toList();
        wanted.ifPresent(body -> {
            String shown = settings.dryRun()
                    ? "\n" + body.substring(MARKER.length()).strip().indent(4)
                    : "";
            if (old.isEmpty()) {
                write(request, "new comment" + shown, () -> forge.addComment(request, body));
            } else if (!old.get(0).body().strip().equals(body)) {
                write(
                        request,
                        "changed comment" + shown,
                        () -> forge.editComment(request, old.get(0).id(), body));
            }
        });
        old.stream()
                .skip(wanted.isPresent() ? 1 : 0)
                .forEach(
                        comment -> write(request, "deleted comment", () -> forge.deleteComment(request, comment.id())));
    }

    private void write(PullRequest request, String what, Runnable change) {
        if (!settings.dryRun()) {
            if (!hasWritten) {
                hasWritten = true;
                beforeFirstWrite.accept(this);
            }
            if (hasMoved(request)) {
                skipped = true;
                return;
            }
            change.run();
        }
        hasWritten = true;
        settings.told().accept(request.name() + ": " + what);
    }

    private boolean hasMoved(PullRequest request) {
        List<String> refs = judged.refsOf(request);
        Map<String, String> commits = clone.look(refs).commits();
        return !refs.stream().allMatch(ref -> judged.commitOf(ref).equals(Optional.ofNullable(commits.get(ref))));
    }

    void attempt(String subject, String kind, Runnable step) {
        if (stopped || refused.contains(kind)) {
            return;
        }
        try {
            step.run();
        } catch (ForgeException failure) {
            stopped = failure.kind == ForgeException.Kind.RATE_LIMITED;
            if (failure.kind == ForgeException.Kind.REFUSED && settings.ifPermitted()) {
                refused.add(kind);
                progress.warn("no " + kind + " is kept up to date: " + failure.getMessage());
            } else {
                problems.add("the " + kind + " of " + subject + (stopped ? " and all that follow" : "")
                        + " may be out of date: " + failure.getMessage());
            }
        } catch (MergescopeException unreachable) {
            problems.add("the " + kind + " of " + subject + " may be out of date: " + unreachable.getMessage());
        }
    }

    boolean hasWritten() {
        return hasWritten;
    }

    /** Whether no more requests may be made. */
    boolean isStopped() {
        return stopped;
    }

    boolean isComplete() {
        return problems.isEmpty() && refused.isEmpty() && !skipped;
    }

    List<String> problems() {
        return problems;
    }
}
