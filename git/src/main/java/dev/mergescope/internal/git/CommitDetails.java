package dev.mergescope.internal.git;

import java.time.DateTimeException;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/** What a version keeps of a commit besides its files. */
public final class CommitDetails {
    private CommitDetails() {}

    /** The keys are {@code commit}, {@code subject} and, where the commit has them, {@code author} and {@code date}. */
    public static Map<String, String> of(GitRepository repository, String id) {
        RevCommit commit = repository.withReader(reader -> CommitGraph.parse(reader, ObjectId.fromString(id)));
        Map<String, String> details = new HashMap<>(Map.of("commit", id, "subject", commit.getShortMessage()));
        Optional.ofNullable(commit.getAuthorIdent()).ifPresent(author -> details.put("author", author.getName()));
        date(commit).ifPresent(date -> details.put("date", date));
        return details;
    }

    public static String messageOf(GitRepository repository, String id) {
        return repository
                .withReader(reader -> CommitGraph.parse(reader, ObjectId.fromString(id)))
                .getFullMessage();
    }

    /** The committer's date, since a rebased branch is not stale. Old imports have commits with a broken one. */
    private static Optional<String> date(RevCommit commit) {
        try {
            return Optional.ofNullable(commit.getCommitterIdent())
                    .map(person -> person.getWhenAsInstant().atZone(person.getZoneId()))
                    .map(DateTimeFormatter.ISO_OFFSET_DATE_TIME::format);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
