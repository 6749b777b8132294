package dev.mergescope.internal.git.merge;

import dev.mergescope.internal.git.GitRepository;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Git's three-way merge of one file. */
public final class LineMerge {
    private LineMerge() {}

    /** The merged content of three blobs, or nothing if git would stop or one of them is missing. */
    public static Optional<byte[]> of(GitRepository repository, String base, String left, String right) {
        List<byte[]> texts = Stream.of(base, left, right)
                .flatMap(blob -> repository.read(blob).stream())
                .filter(TextMerge::isText)
                .toList();
        return texts.size() < 3
                ? Optional.empty()
                : Optional.of(new TextMerge(texts.get(0), texts.get(1), texts.get(2)))
                        .filter(merge -> merge.firstConflict().isEmpty())
                        .map(merge -> merge.favouring(FileVersions.LEFT));
    }
}
