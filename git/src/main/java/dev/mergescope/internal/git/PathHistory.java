package dev.mergescope.internal.git;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.jspecify.annotations.Nullable;

/** The past of one path. An instance answers one question. */
final class PathHistory {
    private final RevWalk walk;
    private final String path;

    PathHistory(RevWalk walk, String path) {
        this.walk = walk;
        this.path = path;
        walk.setRetainBody(false);
    }

    Optional<String> latestUsableBlob(String start, Predicate<String> usable) throws IOException {
        RevCommit commit = walk.parseCommit(ObjectId.fromString(start));
        String tried = null;
        for (String blob = blobIn(commit); blob != null; blob = blobIn(commit)) {
            if (!blob.equals(tried) && usable.test(blob)) {
                return Optional.of(blob);
            }
            tried = blob;
            if (commit.getParentCount() == 0) {
                break;
            }
            commit = commit.getParent(0);
        }
        return Optional.empty();
    }

    /** Like {@code git log base..side -- path}, but a merge that joins two changes continues at its first parent. */
    List<String> changes(String base, String side) throws IOException {
        RevCommit commit = walk.parseCommit(ObjectId.fromString(side));
        walk.markStart(commit);
        walk.markUninteresting(walk.parseCommit(ObjectId.fromString(base)));
        Set<RevCommit> afterBase = new HashSet<>();
        for (RevCommit next = walk.next(); next != null; next = walk.next()) {
            afterBase.add(next);
        }
        List<String> changes = new ArrayList<>();
        while (commit != null && afterBase.contains(commit)) {
            RevCommit same = parentWithSameBlob(commit);
            if (same == null) {
                changes.add(commit.name());
                commit = commit.getParentCount() == 0 ? null : commit.getParent(0);
            } else {
                commit = same;
            }
        }
        return changes;
    }

    private @Nullable RevCommit parentWithSameBlob(RevCommit commit) throws IOException {
        String blob = blobIn(commit);
        for (RevCommit parent : commit.getParents()) {
            if (Objects.equals(blob, blobIn(parent))) {
                return parent;
            }
        }
        return null;
    }

    private @Nullable String blobIn(RevCommit commit) throws IOException {
        walk.parseHeaders(commit);
        return GitRepository.blobAt(walk.getObjectReader(), commit.getTree(), path);
    }
}
