package dev.mergescope.internal.report;

import dev.mergescope.Location;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.merge.LineMap;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The one commit that code scanning files a SARIF log under. A finding's places lie on other branches too. */
final class UploadedCommit {
    private static final int LARGEST_FILE = 16 << 20;

    private final GitRepository repository;
    private final String commit;
    private final Map<List<String>, Optional<Comparison>> byBlobs = new HashMap<>();
    private @Nullable List<String> topFiles;

    /** A place in this commit. It is exact if the very line is there, and not just its file. */
    record Counterpart(Location place, boolean exact) {}

    private record Comparison(LineMap map, int lastLine) {}

    UploadedCommit(GitRepository repository, String commit) {
        this.repository = repository;
        this.commit = commit;
    }

    /** Nothing if this commit lacks the file. */
    Optional<Counterpart> counterpartOf(Location place) {
        if (place.path().isEmpty()) {
            return Optional.empty();
        }
        int line = Math.max(1, place.line());
        return repository
                .blob(commit, place.path())
                .map(own -> Optional.of(place.version())
                        .filter(repository::has)
                        .flatMap(version -> repository.blob(version, place.path()))
                        .flatMap(other -> byBlobs.computeIfAbsent(List.of(other, own), blobs -> compare(other, own)))
                        .map(lines -> new Counterpart(
                                new Location(
                                        commit,
                                        place.path(),
                                        Math.min(lines.map().map(line), lines.lastLine())),
                                lines.map().keeps(line)))
                        .orElseGet(() -> place.version().equals(commit)
                                ? new Counterpart(place, true)
                                : new Counterpart(new Location(commit, place.path(), 1), false)));
    }

    /** For a finding that has no place here, since GitHub refuses a whole log for one result without a file. */
    Optional<Location> standIn() {
        if (topFiles == null) {
            topFiles = repository.files(commit, path -> true).keySet().stream()
                    .sorted(Comparator.comparing((String path) -> path.contains("/"))
                            .thenComparing(path -> !path.regionMatches(true, 0, "README", 0, "README".length())))
                    .limit(1)
                    .toList();
        }
        return topFiles.stream().findFirst().map(path -> new Location(commit, path, 1));
    }

    private Optional<Comparison> compare(String from, String to) {
        return repository
                .read(from, LARGEST_FILE)
                .flatMap(text -> repository
                        .read(to, LARGEST_FILE)
                        .map(own -> new Comparison(new LineMap(text, own), lastLineOf(own))));
    }

    private static int lastLineOf(byte[] text) {
        return 1
                + (int) IntStream.range(0, text.length - 1)
                        .filter(index -> text[index] == '\n')
                        .count();
    }
}
