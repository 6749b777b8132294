package dev.mergescope.internal.pipeline;

import dev.mergescope.Element;
import dev.mergescope.History;
import dev.mergescope.Merge;
import dev.mergescope.Version;
import dev.mergescope.internal.commits.Slice;
import dev.mergescope.internal.kind.Effect;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.KindDescriptor.Matching;
import dev.mergescope.internal.kind.Pair;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gathers which commits and files of each kind have to be stored. */
final class StorePlan {
    private final Screening screening;
    private final Map<FileKind, Set<String>> commits = new HashMap<>();
    private final Map<FileKind, Set<String>> paths = new HashMap<>();
    private final Set<List<String>> compared = new HashSet<>();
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

    /** Says that of the user's rules, only the matches that are new in these pairs will be asked for. */
    void compareOnly(Collection<Pair> pairs) {
        for (Pair pair : pairs) {
            if (pair.isLanding()) {
                pair.results().forEach(result -> compared.add(List.of(pair.left(), result)));
            } else {
                pair.merges().forEach(merge -> pair.sides().forEach(side -> compared.add(List.of(merge.base(), side))));
            }
        }
    }

    /** {@code versions} makes a commit with some parents a version. */
    History history(BiFunction<String, List<String>, Version> versions) {
        Setup setup = screening.setup();
        List<Version> all = new ArrayList<>();
        screening
                .source()
                .repository()
                .graph()
                .restrictedTo(commits.values().stream().flatMap(Set::stream).toList())
                .forEach((commit, parents) -> all.add(versions.apply(commit, parents)));
        History whole = historyOf(all, commits.keySet(), setup::storesAllOf);
        List<LocalPattern> patterns = LocalPattern.of(setup.rules().own()).orElse(List.of());
        if (patterns.isEmpty() || compared.isEmpty() || !setup.screened()) {
            return whole;
        }
        // Where built-in rules only name a validator's findings, the files of those and the patterns' needs are enough.
        List<FileKind> narrowed = screening.kinds(Matching.MERGED_MODELS);
        return store -> {
            Set<String> needed = new PendingVersions(historyOf(all, narrowed, kind -> false), store)
                    .elements()
                    .map(Element::id)
                    .collect(Collectors.toCollection(HashSet::new));
            PendingVersions pending = new PendingVersions(whole, store);
            needed.addAll(LocalPattern.neededBy(patterns, pending.changedIn(compared), pending.elements()));
            pending.store(
                    id -> needed.contains(id)
                            || setup.ownerOf(id).filter(narrowed::contains).isEmpty(),
                    UnaryOperator.identity());
        };
    }

    private History historyOf(List<Version> all, Collection<FileKind> kinds, Predicate<FileKind> allFiles) {
        Map<FileKind, Slice> slices = new HashMap<>();
        for (FileKind kind : kinds) {
            Optional<Set<String>> some = Optional.of(paths.getOrDefault(kind, Set.of()))
                    .filter(any -> !allFiles.test(kind) && !withAllFiles.contains(kind));
            slices.put(kind, new Slice(commits.getOrDefault(kind, Set.of()), some, false));
        }
        return screening.source().historyOf(all, slices);
    }
}
