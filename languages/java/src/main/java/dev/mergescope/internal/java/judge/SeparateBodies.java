package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.source.MethodBodies;
import dev.mergescope.internal.kind.Memo;
import dev.mergescope.internal.kind.Pair;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tells the merges whose sides differ only in the bodies of methods, each of which comes whole from one side. A body is
 * checked against declarations alone, so such a merge has no error that its sides lack. Thread-safe.
 */
final class SeparateBodies {

    private final Sources sources;
    private final Memo<String, Optional<MethodBodies>> byBlob = new Memo<>(
            500_000, known -> 10 + known.map(text -> text.bodies().size()).orElse(0));

    SeparateBodies(Sources sources) {
        this.sources = sources;
    }

    boolean holdFor(Pair pair) {
        if (pair.isLanding() || !pair.tree().get().isClean()) {
            return false;
        }
        String merged = pair.results().get(0);
        Map<String, List<FileChange>> byPath = pair.sides().stream()
                .flatMap(side -> changes(side, merged).stream())
                .collect(Collectors.groupingBy(FileChange::path));
        return byPath.keySet().stream().allMatch(Sources::isJava)
                && byPath.values().stream().allMatch(this::keepsBodiesWhole)
                && pair.sides().stream()
                        .map(sources::snapshot)
                        .allMatch(side -> side.findAll(byPath.keySet()).allMatch(side::checksEachBodyAlone));
    }

    private List<FileChange> changes(String from, String to) {
        return sources.repository().changes(from, to, path -> Sources.isSource(path) || BuildFiles.isBuildFile(path));
    }

    /** There is a change from each side that lacks the merged file. */
    private boolean keepsBodiesWhole(List<FileChange> toMerged) {
        Optional<MethodBodies> merged = bodiesOf(toMerged.get(0).after());
        Optional<MethodBodies> one = bodiesOf(toMerged.get(0).before());
        Optional<MethodBodies> other =
                toMerged.size() == 1 ? merged : bodiesOf(toMerged.get(1).before());
        return merged.isPresent()
                && one.isPresent()
                && other.isPresent()
                && merged.get().isMadeOf(one.get(), other.get());
    }

    private Optional<MethodBodies> bodiesOf(@Nullable String blob) {
        return Optional.ofNullable(blob)
                .flatMap(id -> byBlob.get(
                        id,
                        key -> sources.repository()
                                .read(id, Sources.LARGEST_FILE)
                                .flatMap(MethodBodies::of)));
    }
}
