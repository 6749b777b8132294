package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What one branch's landing on a trunk reaches, there or together with any other landing. It is worked out once for
 * each branch, and so spares most pairs a search of all files.
 *
 * @param names over the files of the trunk and of all landings
 * @param paths those that it covers in any of their versions
 */
public record LandingReach(String trunk, List<FileEdit> edits, NameReach names, Set<String> paths) {
    /** Nothing unless the merge is just the two landings' own files, all readable. */
    public Optional<SharedReach> sharedWith(LandingReach other, Snapshot merged) {
        if (!Stream.concat(edits.stream(), other.edits.stream()).allMatch(edit -> survives(edit, merged))) {
            return Optional.empty();
        }
        return Optional.of(new SharedReach(
                paths.stream()
                        .filter(other.paths::contains)
                        .sorted()
                        .flatMap(path -> Stream.ofNullable(merged.find(path)))
                        .filter(file -> names.covers(file) && other.names.covers(file))
                        .toList(),
                List.of()));
    }

    private static boolean survives(FileEdit edit, Snapshot merged) {
        SourceFile after = edit.after();
        SourceFile inMerge = merged.find(edit.path());
        return after == null ? inMerge == null : after.sameContent(inMerge) && after.readFailure() == null;
    }
}
