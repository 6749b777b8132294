package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.source.Encodings;
import dev.mergescope.internal.java.source.MethodBodies;
import dev.mergescope.internal.java.source.RunningJdk;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Memo;
import dev.mergescope.internal.kind.Pair;
import java.nio.charset.StandardCharsets;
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
                        .allMatch(side -> side.findAll(byPath.keySet()).allMatch(file -> isPlain(file, side)));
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

    /** From Java 21 on, the warning that {@code this} escapes follows calls from body to body. */
    private static boolean isPlain(SourceFile file, Snapshot side) {
        return file.isReadable()
                && (RunningJdk.RUNNING < 21
                        || !side.build().flagsOf(file.root()).failsOnWarnings());
    }

    private Optional<MethodBodies> bodiesOf(@Nullable String blob) {
        return Optional.ofNullable(blob)
                .flatMap(id -> byBlob.get(
                        id,
                        key -> sources.repository()
                                .read(id, Sources.LARGEST_FILE)
                                .map(bytes -> Encodings.decode(bytes, StandardCharsets.UTF_8))
                                // In another encoding, a byte may only look like a brace or a quote.
                                .filter(text -> text.indexOf('\uFFFD') < 0)
                                .flatMap(MethodBodies::of)));
    }
}
