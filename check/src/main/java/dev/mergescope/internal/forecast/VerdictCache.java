package dev.mergescope.internal.forecast;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.mergescope.Conflict;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.pipeline.Identity;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.rules.Level;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Keeps the verdicts on merges between runs. There is one entry for each trunk commit and set of options. Not thread-safe. */
final class VerdictCache {
    private static final long MOST_BYTES = 64 << 20;

    private final Optional<CacheFolder> folder;
    private final List<String> settings;
    private final Setup setup;
    private final GitRepository repository;
    private final Map<String, Map<String, LandingVerdict>> byTrunk = new HashMap<>();

    /** By name, the levels of the built-in rules that were matched for these verdicts. */
    final Map<String, Level> builtInRules = new HashMap<>();

    /**
     * @param outside the stamps of the files that the verdicts rest on
     * @param missedBlobs those that they had to do without
     * @param verdicts by the hash of a merge
     */
    record Entry(
            Map<String, String> outside,
            Set<String> missedBlobs,
            Map<String, Level> builtInRules,
            Map<String, LandingVerdict> verdicts) {}

    /** Only these classes are ever made from an entry. */
    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
    @JsonSubTypes({
        @JsonSubTypes.Type(MergeViolation.class),
        @JsonSubTypes.Type(Conflict.class),
        @JsonSubTypes.Type(Conflict.NewEdge.class),
        @JsonSubTypes.Type(Conflict.NewValue.class)
    })
    private interface NamedByClass {}

    /** Without a folder, nothing is kept. */
    VerdictCache(Optional<Path> folder, List<String> settings, Setup setup, GitRepository repository) {
        this.repository = repository;
        this.folder = folder.map(path -> new CacheFolder(path, MOST_BYTES));
        this.settings = settings;
        this.setup = setup;
    }

    /** {@code merge} gives all that the verdict depends on within the repository. */
    Optional<LandingVerdict> get(String trunk, Supplier<List<?>> merge) {
        return folder.map(some -> verdictsOn(trunk).get(hashOf(merge.get())));
    }

    boolean knows(String trunk) {
        return read(trunk).isPresent();
    }

    private Optional<byte[]> read(String trunk) {
        return folder.flatMap(some -> some.read(keyOf(trunk)));
    }

    private String keyOf(String trunk) {
        return hashOf(List.of(settings, trunk));
    }

    void put(String trunk, Supplier<List<?>> merge, LandingVerdict verdict) {
        folder.ifPresent(some -> verdictsOn(trunk).put(hashOf(merge.get()), verdict));
    }

    private Map<String, LandingVerdict> verdictsOn(String trunk) {
        return byTrunk.computeIfAbsent(trunk, key -> {
            Optional<Entry> kept = read(trunk)
                    .flatMap(VerdictCache::parse)
                    .filter(entry -> entry.missedBlobs().stream()
                            .allMatch(blob -> repository.size(blob).isEmpty()))
                    .filter(entry -> setup.outside().adopt(entry.outside()));
            kept.map(Entry::builtInRules).ifPresent(builtInRules::putAll);
            return kept.map(Entry::verdicts).orElseGet(HashMap::new);
        });
    }

    private static ObjectMapper json() {
        return new ObjectMapper()
                .enable(
                        DeserializationFeature.USE_LONG_FOR_INTS,
                        DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                .addMixIn(MergeFinding.class, NamedByClass.class)
                .addMixIn(Conflict.Insertion.class, NamedByClass.class);
    }

    private static Optional<Entry> parse(byte[] content) {
        try {
            return Optional.of(json().readValue(content, Entry.class));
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
                Entry entry =
                        new Entry(setup.outside().stamps(), repository.missedBlobs(), builtInRules, trunk.getValue());
                folder.get().write(keyOf(trunk.getKey()), json().writeValueAsBytes(entry));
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
