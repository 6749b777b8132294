package dev.mergescope.internal.java.extract;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.mergescope.internal.java.ecj.Compilation;
import dev.mergescope.internal.java.ecj.Libraries;
import dev.mergescope.internal.java.source.Resolution;
import dev.mergescope.internal.java.source.Resolution.Depth;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.java.source.Surroundings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Resolves files, each once for all the commits and merges in which it has the same surroundings. Thread-safe. */
public final class Resolver {
    private static final int SURROUNDINGS_PER_FILE = 12;
    private static final int BYTES_PER_ITEM = 60;

    private final Libraries libraries;
    private final Depth depth;
    private final Cache<Key, List<Known>> cache = Caffeine.newBuilder()
            .maximumWeight(Runtime.getRuntime().maxMemory() / 8)
            .weigher((Key key, List<Known> known) ->
                    known.stream().mapToInt(Known::bytes).sum())
            .executor(Runnable::run)
            .build();

    private record Key(String path, String blob) {}

    private record Known(Resolution resolution, long surroundings) {
        int bytes() {
            return BYTES_PER_ITEM
                    * (10
                            + resolution.references().size()
                            + 5 * resolution.problems().size());
        }
    }

    Resolver(Libraries libraries, Depth depth) {
        this.libraries = libraries;
        this.depth = depth;
    }

    public Resolution resolve(SourceFile file, Snapshot snapshot) {
        return Objects.requireNonNull(resolve(List.of(file), snapshot).get(file.path()));
    }

    /** By path. */
    public Map<String, Resolution> resolve(Collection<SourceFile> files, Snapshot snapshot) {
        Map<String, Resolution> resolutions = new ConcurrentHashMap<>();
        List<SourceFile> open = new ArrayList<>();
        for (SourceFile file : files) {
            recall(file, snapshot).ifPresentOrElse(known -> resolutions.put(file.path(), known), () -> open.add(file));
        }
        open.sort(Comparator.comparing(SourceFile::path));
        Compilation compilation = new Compilation(snapshot, libraries, depth);
        List<List<SourceFile>> batches = compilation.batches(open);
        (open.size() > 100 ? batches.parallelStream() : batches.stream()).forEach(batch -> {
            List<Resolution> resolved = compilation.resolve(batch);
            for (int index = 0; index < batch.size(); index++) {
                resolutions.put(batch.get(index).path(), resolved.get(index));
                remember(batch.get(index), snapshot, resolved.get(index));
            }
        });
        return resolutions;
    }

    private Optional<Resolution> recall(SourceFile file, Snapshot snapshot) {
        if (!file.outline().parses() || file.outline().module() != null) {
            return Optional.of(Resolution.EMPTY);
        }
        List<Known> candidates = cache.getIfPresent(new Key(file.path(), file.blob()));
        for (Known known : candidates == null ? List.<Known>of() : candidates) {
            if (known.surroundings()
                    == Surroundings.digest(file, known.resolution().typesSeen(), snapshot, depth)) {
                return Optional.of(known.resolution());
            }
        }
        return Optional.empty();
    }

    private void remember(SourceFile file, Snapshot snapshot, Resolution resolution) {
        Known known = new Known(resolution, Surroundings.digest(file, resolution.typesSeen(), snapshot, depth));
        cache.asMap()
                .merge(
                        new Key(file.path(), file.blob()),
                        List.of(known),
                        (older, newer) -> Stream.concat(newer.stream(), older.stream())
                                .limit(SURROUNDINGS_PER_FILE)
                                .toList());
    }
}
