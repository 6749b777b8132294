package dev.mergescope.internal.forecast;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.mergescope.internal.kind.Gap;
import dev.mergescope.internal.pipeline.Identity;
import dev.mergescope.internal.pipeline.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Keeps between runs which merges were judged and found sound, with their gaps. A finding is worked out anew each time.
 * There is one entry for each trunk commit and set of options. Not thread-safe.
 */
public final class VerdictCache {
    private static final long MOST_BYTES = 64 << 20;

    private final Optional<CacheFolder> folder;
    private final List<String> settings;
    private final Setup setup;
    private final Map<String, Map<String, List<Gap>>> byTrunk = new HashMap<>();

    /**
     * @param outside the stamps of the files that the verdicts rest on
     * @param sound by the hash of a merge
     */
    record Entry(Map<String, String> outside, Map<String, List<Gap>> sound) {}

    /** Without a folder, nothing is kept. {@code settings} must differ wherever the program or its options do. */
    public VerdictCache(Optional<Path> folder, List<String> settings, Setup setup) {
        this.folder = folder.map(path -> new CacheFolder(path, MOST_BYTES));
        this.settings = settings;
        this.setup = setup;
    }

    static VerdictCache none(Setup setup) {
        return new VerdictCache(Optional.empty(), List.of(), setup);
    }

    /** {@code merge} gives all that the verdict depends on within the repository. */
    Optional<LandingVerdict> get(String trunk, Supplier<List<?>> merge) {
        return folder.map(some -> soundOn(trunk).get(hashOf(merge.get())))
                .map(gaps -> new LandingVerdict(List.of(), List.of(), gaps));
    }

    void put(String trunk, Supplier<List<?>> merge, LandingVerdict verdict) {
        if (folder.isPresent()
                && verdict.findings().isEmpty()
                && verdict.doubts().isEmpty()) {
            soundOn(trunk).put(hashOf(merge.get()), verdict.gaps());
        }
    }

    private Map<String, List<Gap>> soundOn(String trunk) {
        return byTrunk.computeIfAbsent(
                trunk,
                key -> folder.flatMap(some -> some.read(hashOf(List.of(settings, trunk))))
                        .flatMap(VerdictCache::parse)
                        .filter(entry -> setup.outside().adopt(entry.outside()))
                        .map(Entry::sound)
                        .orElseGet(HashMap::new));
    }

    private static Optional<Entry> parse(byte[] content) {
        try {
            return Optional.of(new ObjectMapper().readValue(content, Entry.class));
        } catch (IOException damaged) {
            return Optional.empty();
        }
    }

    void save() {
        if (folder.isEmpty() || !setup.outside().isRepeatable()) {
            return;
        }
        try {
            for (var trunk : byTrunk.entrySet()) {
                Entry entry = new Entry(setup.outside().stamps(), trunk.getValue());
                folder.get()
                        .write(hashOf(List.of(settings, trunk.getKey())), new ObjectMapper().writeValueAsBytes(entry));
            }
        } catch (IOException failure) {
            setup.progress()
                    .warn("nothing is kept for the next run, since "
                            + folder.get().folder() + " cannot be written to ("
                            + failure.getClass().getSimpleName() + "); give another --cache, or --no-cache");
        }
    }

    private static String hashOf(List<?> parts) {
        return HexFormat.of().formatHex(Identity.sha256(parts.toString()));
    }
}
