package dev.mergescope.internal.comb;

import dev.mergescope.Version;
import dev.mergescope.internal.store.PruneNotes;
import dev.mergescope.internal.store.StoreState;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What an import knows of an earlier prune. Pruned versions stay away until the source builds on one, or names it anew. */
final class PrunedVersions {
    private final PruneNotes notes;
    private final Map<String, PruneNotes.InSource> dropped;
    private final Map<String, String> byFingerprint = new HashMap<>();
    private final Set<String> passed = new HashSet<>();

    /** The history has to be read once more, this time with the pruned versions. */
    static final class Needed extends RuntimeException {
        private static final long serialVersionUID = 1;

        Needed(String version) {
            super(version);
        }
    }

    PrunedVersions(StoreState stored) {
        notes = PruneNotes.of(stored.catalog().origin());
        dropped = new HashMap<>(notes.versions());
        stored.versions().forEach(version -> dropped.remove(version.name()));
        dropped.forEach((name, version) -> byFingerprint.put(version.fingerprint(), name));
        byFingerprint.remove("");
    }

    PruneNotes notes() {
        return notes;
    }

    boolean has(String name) {
        return dropped.containsKey(name);
    }

    Optional<Version> find(String fingerprint) {
        return Optional.ofNullable(byFingerprint.get(fingerprint))
                .map(name -> asInSource(new Version(name, List.of())));
    }

    /** With the parents that it had before the prune. */
    Version asInSource(Version version) {
        PruneNotes.InSource noted = notes.versions().get(version.name());
        return noted == null
                ? version
                : new Version(version.name(), noted.parents(), version.refs(), version.tags(), version.details());
    }

    /** Whether the version was pruned, and has no ref or tag that it lacked then. */
    boolean staysAway(Version version) {
        PruneNotes.InSource noted = dropped.get(version.name());
        return noted != null
                && noted.labels().containsAll(version.refs())
                && noted.labels().containsAll(version.tags());
    }

    void passOver(String name) {
        passed.add(name);
    }

    boolean wasPassedOver(String name) {
        return passed.contains(name);
    }
}
