package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.reach.TypeMentions;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.kind.Memo;
import dev.mergescope.internal.kind.Pair;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;

/** Compiles the files of a merge that can have a new error. Thread-safe. */
public final class MergeCompiler {
    /** How far back the trunk is searched for the deletion of a class that new code names. */
    private static final int COMMITS_SEARCHED = 200;

    private final Sources sources;
    private final SeparateBodies separateBodies;
    private final Memo<Snapshot, TypeMentions> mentions =
            new Memo<>(150_000, known -> 1 + known.files().size());
    private final Memo<String, List<String>> deletedPaths = new Memo<>(8);

    /** Kept from a pair's validation for its explanation. */
    private final Map<Pair, CompiledMerge> results = Collections.synchronizedMap(new WeakHashMap<>());

    public MergeCompiler(Sources sources) {
        this.sources = sources;
        this.separateBodies = new SeparateBodies(sources);
    }

    public Sources sources() {
        return sources;
    }

    public CompiledMerge compile(Pair pair) {
        CompiledMerge result = results.get(pair);
        if (result == null) {
            result = separateBodies.holdFor(pair)
                    ? new CompiledMerge(List.of(), Set.of(), Map.of(), List.of())
                    : new MergeCompilation(new MergedPair(pair, sources), this).run();
            results.put(pair, result);
        }
        return result;
    }

    TypeMentions mentionsIn(Snapshot snapshot) {
        return mentions.get(snapshot, key -> new TypeMentions(snapshot.files()));
    }

    /** Those of the Java files that the trunk's latest commits have deleted, each with a leading slash. */
    List<String> deletedBefore(String trunk) {
        GitRepository repository = sources.repository();
        return deletedPaths.get(
                trunk,
                key -> Stream.iterate(
                                trunk,
                                Objects::nonNull,
                                commit -> repository.firstParent(commit).orElse(null))
                        .limit(COMMITS_SEARCHED)
                        .flatMap(commit -> repository.firstParent(commit).stream()
                                .flatMap(parent -> repository.changes(parent, commit, Sources::isJava).stream()))
                        .filter(change -> change.after() == null)
                        .map(change -> "/" + change.path())
                        .toList());
    }
}
