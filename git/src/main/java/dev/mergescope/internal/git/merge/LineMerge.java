package dev.mergescope.internal.git.merge;

import dev.mergescope.internal.git.GitRepository;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.merge.MergeAlgorithm;
import org.eclipse.jgit.merge.MergeFormatter;
import org.eclipse.jgit.merge.MergeResult;

/** Git's three-way merge of one file. */
public final class LineMerge {
    private LineMerge() {}

    /** The merged content of three blobs, or nothing if git would stop or one of them is missing. */
    public static Optional<byte[]> of(GitRepository repository, String base, String left, String right) {
        List<RawText> texts = List.of(base, left, right).stream()
                .flatMap(blob -> repository.read(blob).stream())
                .filter(content -> !RawText.isBinary(content))
                .map(RawText::new)
                .toList();
        if (texts.size() < 3) {
            return Optional.empty();
        }
        MergeResult<RawText> result =
                new MergeAlgorithm().merge(RawTextComparator.DEFAULT, texts.get(0), texts.get(1), texts.get(2));
        if (result.containsConflicts()) {
            return Optional.empty();
        }
        ByteArrayOutputStream merged = new ByteArrayOutputStream();
        try {
            new MergeFormatter().formatMerge(merged, result, List.of("base", "left", "right"), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw repository.unreadable(e);
        }
        return Optional.of(merged.toByteArray());
    }
}
