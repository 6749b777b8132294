package dev.mergescope.internal.report;

import dev.mergescope.Location;
import dev.mergescope.internal.git.CommitDetails;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.SourceLines;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;

/**
 * What a report asks of the repository.
 *
 * @param line the text at a location
 * @param author of a commit
 * @param contains whether the first commit is the second one or descends from it
 * @param uploaded the commit that SARIF's locations must lie in; without one, each is told for its own version
 */
public record CommitLookup(
        Function<Location, Optional<String>> line,
        Function<String, Optional<String>> author,
        BiPredicate<String, String> contains,
        Optional<UploadedCommit> uploaded) {
    /** For a source that is no repository. */
    public static final CommitLookup NONE =
            new CommitLookup(place -> Optional.empty(), commit -> Optional.empty(), String::equals, Optional.empty());

    public static CommitLookup in(GitRepository repository, Optional<String> uploaded) {
        return new CommitLookup(
                new SourceLines(repository)::at,
                commit ->
                        Optional.ofNullable(CommitDetails.of(repository, commit).get("author")),
                (later, earlier) -> repository.graph().contains(later, earlier),
                uploaded.map(commit -> new UploadedCommit(repository, commit)));
    }
}
