package dev.mergescope.internal.forge;

import dev.mergescope.MergescopeException;
import dev.mergescope.Progress;
import dev.mergescope.internal.git.RemoteClone;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.pipeline.Identity;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Brings the statuses and comments of the open pull requests up to date. No forge can write on a condition, so it looks
 * at the refs before each write and at everything afterwards, and starts again if anything has moved.
 */
public final class Publisher {
    private static final int MOST_ROUNDS = 3;

    /** On the default branch, a digest of all that the last complete run has posted. It saves asking each pull request. */
    private static final String RECEIPT = CommitStatus.CONTEXT + "/published";

    private static final CommitStatus WITHDRAWN =
            new CommitStatus(CommitStatus.State.SUCCESS, "A later run has begun.");
    private static final int LOOK_BACK = 20;

    private final Forge forge;
    private final RemoteClone clone;
    private final Optional<PullRequest> queued;
    private final Settings settings;
    private final Progress progress;

    /**
     * What to post, and how.
     *
     * @param ifPermitted whether a refused token is only worth a warning
     * @param told gets a line for each change, whether it is made or not
     */
    public record Settings(boolean comments, boolean dryRun, boolean ifPermitted, Consumer<String> told) {}

    public Publisher(
            ForgeProject project,
            ForgeToken token,
            RemoteClone clone,
            CiJob job,
            Settings settings,
            Progress progress) {
        ForgeClient client = new ForgeClient(project, token, progress);
        this.forge = switch (project.kind()) {
            case GITHUB -> new GitHub(project, client);
            case GITLAB -> new GitLab(project, client);
            case GITEA -> new Gitea(project, client);
        };
        this.clone = clone;
        this.queued = job.queued();
        this.settings = settings;
        this.progress = progress;
    }

    /** Gives a sentence on each thing that is not as it should be. If the judge fails, so do all statuses, and then this. */
    public List<String> publish(Function<ForgeState, Map<PullRequest, Notice>> judge) {
        ForgeState state = read();
        for (int round = 1; ; round++) {
            Map<PullRequest, Notice> notices = judged(state, judge);
            CommitStatus receipt = receiptFor(notices);
            if (round == 1 && receiptOn(state.defaultCommit(), state).equals(Optional.of(receipt))) {
                settings.told().accept("Nothing has changed.");
                return List.of();
            }
            ForgeState before = read();
            Posting posting = posting(state, before);
            posting.post(notices);
            ForgeState after = posting.hasWritten() && !posting.isStopped() ? read() : before;
            List<String> moved = state.changesIn(after);
            if (posting.isStopped()
                    || (moved.isEmpty() && state.changesIn(before).isEmpty())) {
                if (posting.isComplete() && !forge.listsEverything() && !settings.dryRun()) {
                    withdrawReceipt(state, posting);
                    setReceipt(state.defaultCommit(), state, receipt, posting);
                }
                if (!posting.hasWritten() && posting.isComplete()) {
                    settings.told().accept("Nothing has changed.");
                }
                return posting.problems();
            }
            String what = "Changed meanwhile: " + Phrases.shortened(moved.stream(), moved.size(), "pull request");
            if (round == MOST_ROUNDS) {
                return Stream.concat(posting.problems().stream(), Stream.of(what + "; run it again"))
                        .toList();
            }
            progress.note(what + ". Judging again.");
            state = after;
        }
    }

    private ForgeState read() {
        try {
            List<PullRequest> requests = queued.map(List::of)
                    .orElseGet(
                            () -> forge.openPullRequests().stream().distinct().toList());
            return new ForgeState(
                    requests,
                    clone.look(requests.stream()
                            .flatMap(request -> Stream.of(request.ref(), request.targetRef()))
                            .collect(Collectors.toSet())));
        } catch (ForgeException failure) {
            throw new MergescopeException("cannot list the pull requests: " + failure.getMessage(), failure);
        }
    }

    /** An earlier success may be of an earlier trunk, so it must not outlast a run that could not judge. */
    private Map<PullRequest, Notice> judged(ForgeState state, Function<ForgeState, Map<PullRequest, Notice>> judge) {
        try {
            clone.fetch(state.refs().commits());
            return judge.apply(state);
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            Posting posting = posting(state, state);
            posting.withdrawSuccesses(
                    Notice.unjudged("mergescope could not run; see its log").status());
            posting.problems().forEach(progress::warn);
            throw failure;
        }
    }

    private Posting posting(ForgeState judged, ForgeState now) {
        return new Posting(forge, clone, judged, now, settings, progress, posting -> withdrawReceipt(judged, posting));
    }

    /** That of an earlier commit too, since the branch may be reset to it. */
    private void withdrawReceipt(ForgeState state, Posting posting) {
        for (String commit :
                forge.listsEverything() ? List.<String>of() : clone.firstParents(state.defaultCommit(), LOOK_BACK)) {
            Optional<CommitStatus> old = receiptOn(commit, state);
            if (old.isPresent()) {
                old.filter(valid -> !valid.equals(WITHDRAWN))
                        .ifPresent(valid -> setReceipt(commit, state, WITHDRAWN, posting));
                return;
            }
        }
    }

    private CommitStatus receiptFor(Map<PullRequest, Notice> notices) {
        String all = notices.entrySet().stream()
                .map(notice -> notice.getKey() + " " + notice.getValue())
                .sorted()
                .collect(Collectors.joining("\n", settings.comments() + "\n", ""));
        return new CommitStatus(
                CommitStatus.State.SUCCESS,
                "Judged " + Phrases.count(notices.size(), "pull request") + " ("
                        + HexFormat.of().formatHex(Identity.sha256(all), 0, 16) + ").");
    }

    private Optional<CommitStatus> receiptOn(String commit, ForgeState state) {
        try {
            return forge.listsEverything() ? Optional.empty() : forge.status(asRequest(commit, state), RECEIPT);
        } catch (ForgeException unknown) {
            // Each pull request is asked then, and a fault that lasts is told there.
            return Optional.empty();
        }
    }

    private void setReceipt(String commit, ForgeState state, CommitStatus receipt, Posting posting) {
        PullRequest trunk = asRequest(commit, state);
        posting.attempt(
                state.defaultBranch(),
                "receipt",
                () -> forge.toSet(trunk, receipt).ifPresent(allowed -> forge.setStatus(trunk, RECEIPT, allowed)));
    }

    private static PullRequest asRequest(String commit, ForgeState state) {
        String name = state.defaultBranch();
        return new PullRequest(0, state.refs().head(), commit, name, name, false, false, "", "");
    }
}
