package dev.mergescope.internal.pipeline;

import dev.mergescope.History;
import dev.mergescope.Merge;
import dev.mergescope.Version;
import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.commits.Slice;
import dev.mergescope.internal.kind.Effect;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Pair;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Gathers which commits and files of each kind have to be stored. */
final class StorePlan {
    private final Screening screening;
    private final Map<FileKind, Set<String>> commits = new HashMap<>();
    private final Map<FileKind, Set<String>> paths = new HashMap<>();
    private final Set<FileKind> withAllFiles = new HashSet<>();
    private final Set<Effect> added = Collections.newSetFromMap(new IdentityHashMap<>());

    StorePlan(Screening screening) {
        this.screening = screening;
    }

    void addCommits(FileKind kind, Stream<String> some) {
        some.forEach(
                commit -> commits.computeIfAbsent(kind, key -> new HashSet<>()).add(commit));
    }

    /** The commits that the engine needs to merge the sides' models. */
    void addSidesAndBases(FileKind kind, Pair pair) {
        addCommits(
                kind,
                Stream.concat(pair.sides().stream(), pair.merges().stream().map(Merge::base)));
    }

    /** The commits that tell what is new in git's merge. */
    void addSidesAndResults(FileKind kind, Pair pair) {
        addCommits(kind, Stream.concat(pair.sides().stream(), pair.results().stream()));
    }

    void addFiles(FileKind kind, Stream<String> some) {
        some.forEach(paths.computeIfAbsent(kind, key -> new HashSet<>())::add);
    }

    void addFiles(FileKind kind, Effects effects) {
        addFiles(kind, effects.of(kind).stream().filter(added::add).flatMap(effect -> effect.paths().stream()));
    }

    void addAllFiles(FileKind kind) {
        withAllFiles.add(kind);
    }

    boolean isEmpty() {
        return commits.isEmpty();
    }

    /** {@code versions} makes a commit with some parents a version. */
    History history(BiFunction<String, List<String>, Version> versions) {
        GitSource source = screening.source();
        List<Version> all = new ArrayList<>();
        source.repository()
                .graph()
                .restrictedTo(commits.values().stream().flatMap(Set::stream).toList())
                .forEach((commit, parents) -> all.add(versions.apply(commit, parents)));
        Map<FileKind, Slice> slices = new HashMap<>();
        commits.forEach((kind, some) -> slices.put(
                kind,
                new Slice(
                        some,
                        withAllFiles.contains(kind) || screening.setup().storesEverything()
                                ? Optional.empty()
                                : Optional.of(paths.getOrDefault(kind, Set.of())),
                        false)));
        return source.historyOf(all, slices);
    }
}
