package dev.mergescope.internal.java.extract;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.mergescope.internal.builds.model.Build;
import dev.mergescope.internal.java.ecj.Compilation;
import dev.mergescope.internal.java.ecj.Libraries;
import dev.mergescope.internal.java.reach.DependencyFingerprint;
import dev.mergescope.internal.java.source.Resolution;
import dev.mergescope.internal.java.source.Resolution.Depth;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.java.source.TypeDependencies;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Resolves files, each once for all the commits and merges in which it has the same surroundings. Thread-safe. */
public final class Resolver {
    private static final int FINGERPRINTS_PER_FILE = 12;
    private static final int BYTES_PER_ITEM = 24;

    private final Libraries libraries;
    private final Depth depth;
    private final int batchSize;
    private final Set<Key> inProgress = ConcurrentHashMap.newKeySet();
    private final Cache<Key, List<Known>> cache = Caffeine.newBuilder()
            .maximumWeight(Runtime.getRuntime().maxMemory() / 8)
            .weigher((Key key, List<Known> known) ->
                    known.stream().mapToInt(Known::bytes).sum())
            .executor(Runnable::run)
            .build();

    /** A file that moves to another source root stays the same. */
    private record Key(String name, String blob) {}

    private record Known(Resolution resolution, DependencyFingerprint fingerprint) {
        int bytes() {
            return BYTES_PER_ITEM
                    * (10
                            + resolution.references().size()
                            + 12 * resolution.problems().size());
        }
    }

    /** The surroundings of files in one snapshot. A file's known resolutions mostly saw the same types, and share one. */
    private final class Digests {
        private final Snapshot snapshot;
        private final Map<View, DependencyFingerprint> known = new ConcurrentHashMap<>();

        private record View(String path, TypeDependencies dependencies) {}

        Digests(Snapshot snapshot) {
            this.snapshot = snapshot;
        }

        DependencyFingerprint of(SourceFile file, Resolution resolution) {
            return known.computeIfAbsent(
                    new View(file.path(), resolution.dependencies()),
                    view -> DependencyFingerprint.of(file, view.dependencies(), snapshot, depth));
        }
    }

    Resolver(Libraries libraries, Depth depth, int batchSize) {
        this.batchSize = batchSize;
        this.libraries = libraries;
        this.depth = depth;
    }

    public Resolution resolve(SourceFile file, Snapshot snapshot) {
        return Objects.requireNonNull(resolve(List.of(file), snapshot).get(file.path()));
    }

    /** By path. */
    public Map<String, Resolution> resolve(Collection<SourceFile> files, Snapshot built) {
        // References are stored, and what is stored must not depend on the libraries that this machine happens to hold.
        Snapshot snapshot = depth == Depth.PROBLEMS ? built : built.with(Build.NONE);
        Map<String, Resolution> resolutions = new ConcurrentHashMap<>();
        Compilation compilation = new Compilation(snapshot, libraries, depth);
        Digests digests = new Digests(snapshot);
        List<SourceFile> open = unknown(files, digests, resolutions);
        open.sort(Comparator.comparing(SourceFile::path));
        // Another thread often needs the same files. The first round leaves it those that it is working on.
        for (boolean sharing : List.of(true, false)) {
            List<List<SourceFile>> batches = compilation.batches(open, batchSize);
            (open.size() > 100 ? batches.parallelStream() : batches.stream()).forEach(batch -> {
                List<SourceFile> claimed = unknown(batch, digests, resolutions);
                claimed.removeIf(file -> !inProgress.add(keyOf(file)) && sharing);
                try {
                    compile(claimed, compilation, digests, resolutions);
                } finally {
                    claimed.forEach(file -> inProgress.remove(keyOf(file)));
                }
            });
            open.removeIf(file -> resolutions.containsKey(file.path()));
        }
        return resolutions;
    }

    /** Puts the known files' resolutions in the map, and gives the other files. */
    private List<SourceFile> unknown(
            Collection<SourceFile> files, Digests digests, Map<String, Resolution> resolutions) {
        List<SourceFile> open = new ArrayList<>();
        for (SourceFile file : files) {
            recall(file, digests).ifPresentOrElse(known -> resolutions.put(file.path(), known), () -> open.add(file));
        }
        return open;
    }

    private void compile(
            List<SourceFile> batch, Compilation compilation, Digests digests, Map<String, Resolution> resolutions) {
        List<Resolution> resolved = batch.isEmpty() ? List.of() : compilation.resolve(batch);
        for (int index = 0; index < batch.size(); index++) {
            resolutions.put(batch.get(index).path(), resolved.get(index));
            remember(batch.get(index), digests, resolved.get(index));
        }
    }

    private static Key keyOf(SourceFile file) {
        return new Key(file.name(), file.blob());
    }

    private Optional<Resolution> recall(SourceFile file, Digests digests) {
        if (!file.outline().parses() || file.outline().module() != null) {
            return Optional.of(Resolution.EMPTY);
        }
        List<Known> candidates = cache.getIfPresent(keyOf(file));
        for (Known known : candidates == null ? List.<Known>of() : candidates) {
            DependencyFingerprint here = digests.of(file, known.resolution());
            if (known.fingerprint().digest() == here.digest()) {
                Optional<Resolution> fitting = Requalification.of(
                        known.resolution(), known.fingerprint().qualifiers(), here.qualifiers());
                if (fitting.isPresent()) {
                    return fitting;
                }
            }
        }
        return Optional.empty();
    }

    private void remember(SourceFile file, Digests digests, Resolution resolution) {
        Known known = new Known(resolution, digests.of(file, resolution));
        cache.asMap()
                .merge(
                        keyOf(file),
                        List.of(known),
                        (older, newer) -> Stream.concat(newer.stream(), older.stream())
                                .limit(FINGERPRINTS_PER_FILE)
                                .toList());
    }
}
