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
        return new Request(depth == Depth.PROBLEMS ? built : built.with(Build.NONE)).resolve(files);
    }

    private static Key keyOf(SourceFile file) {
        return new Key(file.name(), file.blob());
    }

    private static List<Known> latest(List<Known> older, List<Known> newer) {
        return Stream.concat(newer.stream(), older.stream())
                .limit(FINGERPRINTS_PER_FILE)
                .toList();
    }

    /** The work on some files of one snapshot. */
    private final class Request {
        private final Compilation compilation;
        private final Map<String, Resolution> resolutions = new ConcurrentHashMap<>();

        /** A file's known resolutions mostly saw the same types, and share one. */
        private final Map<View, DependencyFingerprint> fingerprints = new ConcurrentHashMap<>();

        private record View(String path, TypeDependencies dependencies) {}

        Request(Snapshot snapshot) {
            this.compilation = new Compilation(snapshot, libraries, depth);
        }

        Map<String, Resolution> resolve(Collection<SourceFile> files) {
            List<SourceFile> open = new ArrayList<>(files);
            open.removeIf(this::recall);
            open.sort(Comparator.comparing(SourceFile::path));
            // Another thread often needs the same files. The first round leaves it those that it is working on.
            for (boolean sharing : List.of(true, false)) {
                List<List<SourceFile>> batches = compilation.batches(open, batchSize);
                (open.size() > 100 ? batches.parallelStream() : batches.stream())
                        .forEach(batch -> compile(batch, sharing));
                open.removeIf(file -> resolutions.containsKey(file.path()));
            }
            return resolutions;
        }

        private void compile(List<SourceFile> batch, boolean sharing) {
            List<SourceFile> claimed = new ArrayList<>(batch);
            claimed.removeIf(file -> recall(file) || (!inProgress.add(keyOf(file)) && sharing));
            try {
                List<Resolution> resolved = claimed.isEmpty() ? List.of() : compilation.resolve(claimed);
                for (int index = 0; index < claimed.size(); index++) {
                    remember(claimed.get(index), resolved.get(index));
                }
            } finally {
                claimed.forEach(file -> inProgress.remove(keyOf(file)));
            }
        }

        /** Whether the file's resolution is known, and so among the results now. */
        private boolean recall(SourceFile file) {
            Optional<Resolution> found =
                    !file.outline().parses() || file.outline().module() != null
                            ? Optional.of(Resolution.EMPTY)
                            : cache.asMap().getOrDefault(keyOf(file), List.of()).stream()
                                    .flatMap(known -> fitted(known, file).stream())
                                    .findFirst();
            found.ifPresent(resolution -> resolutions.put(file.path(), resolution));
            return found.isPresent();
        }

        private Optional<Resolution> fitted(Known known, SourceFile file) {
            DependencyFingerprint here = fingerprintOf(file, known.resolution());
            return known.fingerprint().digest() == here.digest()
                    ? Requalification.of(known.resolution(), known.fingerprint().qualifiers(), here.qualifiers())
                    : Optional.empty();
        }

        private void remember(SourceFile file, Resolution resolution) {
            resolutions.put(file.path(), resolution);
            cache.asMap()
                    .merge(
                            keyOf(file),
                            List.of(new Known(resolution, fingerprintOf(file, resolution))),
                            Resolver::latest);
        }

        private DependencyFingerprint fingerprintOf(SourceFile file, Resolution resolution) {
            return fingerprints.computeIfAbsent(
                    new View(file.path(), resolution.dependencies()),
                    view -> DependencyFingerprint.of(file, view.dependencies(), compilation.snapshot(), depth));
        }
    }
}
