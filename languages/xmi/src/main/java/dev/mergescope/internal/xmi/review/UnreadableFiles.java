package dev.mergescope.internal.xmi.review;

import dev.mergescope.Merge;
import dev.mergescope.Version;
import dev.mergescope.internal.kind.former.Candidates;
import dev.mergescope.internal.kind.Verdict.UnjudgedMerge;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.workspace.LocatedElement;
import dev.mergescope.internal.xmi.workspace.Unreadable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The merges that unreadable files keep from being judged. */
final class UnreadableFiles {
    private final Candidates candidates;
    private final Map<String, List<Unreadable>> byPath;
    private final Map<List<String>, Optional<String>> blobs = new HashMap<>();

    UnreadableFiles(Candidates candidates, List<Unreadable> files) {
        this.candidates = candidates;
        this.byPath =
                files.stream().collect(Collectors.groupingBy(Unreadable::path, TreeMap::new, Collectors.toList()));
    }

    List<UnjudgedMerge> unjudged() {
        List<UnjudgedMerge> unjudged = new ArrayList<>();
        for (Merge merge : byPath.isEmpty() ? List.<Merge>of() : candidates.merges()) {
            byPath.keySet().stream()
                    .flatMap(path -> reason(merge, path).stream())
                    .findFirst()
                    .ifPresent(reason -> unjudged.add(new UnjudgedMerge(merge, reason)));
        }
        return unjudged;
    }

    /** A file that neither side changes adds and deletes nothing, whatever it holds. */
    private Optional<String> reason(Merge merge, String path) {

        Optional<String> original = blob(merge.base(), path);
        boolean leftKeeps = original.equals(blob(merge.left(), path));
        boolean rightKeeps = original.equals(blob(merge.right(), path));
        // Nothing links into or out of Archi's single file, so there it takes two changes to do harm.
        if (ModelPaths.extension(path).equals("archimate") ? leftKeeps || rightKeeps : leftKeeps && rightKeeps) {
            return Optional.empty();
        }
        // A side that mends or deletes the file leaves nothing unreadable in the merge.
        return Stream.concat(
                        leftKeeps ? Stream.empty() : Stream.of(merge.left()),
                        rightKeeps ? Stream.empty() : Stream.of(merge.right()))
                .flatMap(version -> in(version, path)
                        .map(file -> path + " in " + candidates.phrases().side(version) + " " + file.reason())
                        .stream())
                .findFirst();
    }

    /** Whether the element's file may live on in another folder of the side, where it cannot be read. */
    boolean mayHaveMoved(LocatedElement original, String side) {
        String name = ModelPaths.name(original.path());
        return byPath.keySet().stream()
                .anyMatch(path -> ModelPaths.name(path).equals(name)
                        && in(side, path).isPresent()
                        && blob(original.version(), path).isEmpty()
                        && blob(side, original.path()).isEmpty());
    }

    /** Names the unreadable files of the checked versions, which an earlier import may have come upon. */
    void warn() {
        for (String path : byPath.keySet()) {
            candidates.versions().stream()
                    .map(Version::name)
                    .flatMap(version -> in(version, path).map(Unreadable::warning).stream())
                    .findFirst()
                    .ifPresent(candidates.progress()::warn);
        }
    }

    private Optional<Unreadable> in(String version, String path) {
        Optional<String> blob = blob(version, path);
        return byPath.getOrDefault(path, List.of()).stream()
                .filter(file -> blob.equals(Optional.of(file.blob())))
                .findFirst();
    }

    private Optional<String> blob(String version, String path) {

        return blobs.computeIfAbsent(
                List.of(version, path), key -> candidates.repository().blob(version, path));
    }
}
