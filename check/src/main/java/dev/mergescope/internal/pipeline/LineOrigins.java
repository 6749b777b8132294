package dev.mergescope.internal.pipeline;

import dev.mergescope.Location;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.merge.LineMap;
import dev.mergescope.internal.kind.Phrases;
import java.util.List;
import java.util.Optional;

/** Tells which commit of a branch has made a line. */
public record LineOrigins(GitRepository repository) {
    /** Of the commits that a side has and {@code other} lacks, the one that the message names, or that wrote the line or deleted the next. */
    public Optional<String> commitOf(Location place, String other, String message) {
        List<String> commits = repository.changesOf(other, place.version(), place.path());
        Optional<String> named = commits.stream()
                .filter(commit -> message.contains(Phrases.commit(commit)))
                .findFirst();
        if (named.isPresent() || commits.isEmpty()) {
            return named;
        }
        return commits.stream()
                .filter(commit -> repository
                        .firstParent(commit)
                        .flatMap(parent -> lines(place, new Location(parent, place.path(), 1)))
                        .filter(map ->
                                map.keeps(place.line()) && map.map(place.line() + 1) <= map.map(place.line()) + 1)
                        .isEmpty())
                .findFirst()
                .or(() -> Optional.of(commits.get(0)));
    }

    /** Nothing if a version lacks its file. */
    public Optional<LineMap> lines(Location from, Location to) {
        return content(from).flatMap(text -> content(to).map(other -> new LineMap(text, other)));
    }

    private Optional<byte[]> content(Location file) {
        return repository.blob(file.version(), file.path()).flatMap(repository::read);
    }
}
