package dev.mergescope.internal.comb;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Change;
import dev.mergescope.Element;
import dev.mergescope.History;
import dev.mergescope.MergescopeException;
import dev.mergescope.Origin;
import dev.mergescope.TypeGraph;
import dev.mergescope.Version;
import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.graph.ChangeTree;
import dev.mergescope.internal.store.Catalog;
import dev.mergescope.internal.store.ElementReader;
import dev.mergescope.internal.store.NearestName;
import dev.mergescope.internal.store.StoreState;
import dev.mergescope.internal.store.StoredVersion;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;

/** Receives a history and works out how it differs from what is stored. */
public final class Combiner implements History.Sink {
    /** In characters. Names are indexed, and an index key is limited to about 8,000 bytes. */
    private static final int LONGEST_NAME = 1000;

    private static final String NEW_STORE = "import into another store";

    private final StoreState stored;
    private final ChangeTree changes;
    private final ElementTable table;
    private final WorkingCopy copy;
    private final CatalogBuilder catalog;
    private final Map<String, Integer> indexes = new HashMap<>();
    private final Map<String, Integer> byFingerprint = new HashMap<>();
    private final BitSet seen = new BitSet();
    private final List<StoredVersion> versions = new ArrayList<>();
    private final List<Marks> marks = new ArrayList<>();
    private final Map<Integer, String> fingerprints = new HashMap<>();

    private final PrunedVersions pruned;

    /** Whether pruned versions are read again. Then this has the names of those that the source wants back. */
    private final Optional<Set<String>> revived;

    private Combiner(StoreState stored, ElementReader elements, boolean readsPruned) {
        this.pruned = new PrunedVersions(stored);
        this.revived = readsPruned ? Optional.of(new HashSet<>()) : Optional.empty();
        this.stored = stored;
        this.changes = stored.changes();
        this.table = new ElementTable(elements, stored.catalog().elementCount());
        this.copy = new WorkingCopy(table, changes);
        this.catalog = new CatalogBuilder(stored.catalog());
        for (StoredVersion version : stored.versions()) {
            indexes.put(version.name(), version.index());
            // A retired version has lost the refs that its line gave it, so that line has to be read again.
            if (!stored.catalog().retired().contains(version.index())) {
                byFingerprint.put(version.fingerprint(), version.index());
            }
            // A commit that was restored from a backup has the backup's fingerprint, but is still that commit.
            if (version.isCommit()) {
                byFingerprint.put(version.name(), version.index());
            }
        }
    }

    /** What the history adds to the store. */
    public static Delta combine(Database database, History history) {
        try {
            return combine(database, history, false);
        } catch (PrunedVersions.Needed needed) {
            try {
                return combine(database, history, true);
            } catch (MergescopeException failure) {
                throw new MergescopeException(
                        "the version " + StorableText.quoted(String.valueOf(needed.getMessage()))
                                + " needs pruned ones, so the source was read a second time, which a pipe does not allow: "
                                + failure.getMessage(),
                        failure);
            }
        }
    }

    private static Delta combine(Database database, History history, boolean readsPruned) {
        // Read here, because a history would put its own position in front of a complaint about the store.
        StoreState.readCatalog(database);
        DeferredSink sink = new DeferredSink(() -> {
            StoreState stored = StoreState.read(database);
            return new Combiner(
                    stored, new ElementReader(database, stored.catalog().elementCount()), readsPruned);
        });
        history.writeTo(sink);
        return sink.combiner().delta();
    }

    /** What the history adds to an empty store, which need not run yet. */
    public static Delta combine(History history) {
        Combiner combiner = new Combiner(StoreState.EMPTY, new ElementReader(null, 0), false);
        history.writeTo(combiner);
        return combiner.delta();
    }

    private Delta delta() {
        if (seen.isEmpty()) {
            throw new MergescopeException("the source holds no version; give one that has at least one");
        }
        if (!stored.versions().stream().allMatch(StoredVersion::isLanding)
                && seen.nextSetBit(0) >= stored.versions().size()) {
            throw new MergescopeException(
                    "the source shares no version with the store, and a store holds one model; " + NEW_STORE);
        }
        Catalog after = catalog.build(changes.size(), seen, table.added());
        if (revived.isEmpty()) {
            return new Delta(stored.catalog(), after, table.added(), versions, marks, fingerprints, Optional.empty());
        }
        List<StoredVersion> all = Stream.concat(stored.versions().stream(), versions.stream())
                .map(version ->
                        version.withFingerprint(fingerprints.getOrDefault(version.index(), version.fingerprint())))
                .toList();
        Set<String> wanted = new HashSet<>(revived.get());
        all.stream().map(StoredVersion::name).filter(name -> !pruned.has(name)).forEach(wanted::add);
        return Rewrite.keeping(wanted, stored.catalog(), new StoreState(after, all), table.added());
    }

    @Override
    public void origin(Origin origin) {
        catalog.origin(origin);
        checkOptions();
    }

    private void checkOptions() {
        Map<String, String> before = stored.catalog().origin().options();
        Map<String, String> now = catalog.origin().options();
        if (!stored.isEmpty() && !before.equals(now)) {
            throw new MergescopeException("the store was filled " + described(before, now) + ", but this import is "
                    + described(now, before) + "; use the same source and options, or " + NEW_STORE);
        }
    }

    /** Only what sets it apart from the other. */
    private static String described(Map<String, String> options, Map<String, String> other) {
        if (options.isEmpty() || other.isEmpty()) {
            return options.isEmpty()
                    ? "from a history file"
                    : "from " + options.getOrDefault("source", "another source");
        }
        return Stream.concat(options.keySet().stream(), other.keySet().stream())
                .distinct()
                .sorted()
                .filter(name -> !Objects.equals(options.get(name), other.get(name)))
                .map(name -> options.getOrDefault(name, "").isEmpty()
                        ? "without " + name
                        : "with " + name + " "
                                + String.join(
                                        ",",
                                        options.getOrDefault(name, "").lines().toList()))
                .collect(Collectors.joining(" and "));
    }

    @Override
    public Optional<Origin> storedOrigin() {
        return stored.isEmpty()
                ? Optional.empty()
                : Optional.of(stored.catalog().origin());
    }

    @Override
    public void types(TypeGraph types) {
        catalog.types(types);
        copy.use(types);
    }

    @Override
    public TypeGraph storedTypes() {
        return stored.catalog().types();
    }

    @Override
    public Optional<Version> find(String fingerprint) {
        return Optional.ofNullable(byFingerprint.get(fingerprint))
                .map(stored::version)
                .map(pruned::asInSource)
                .or(() -> revived.isPresent() ? Optional.empty() : pruned.find(fingerprint));
    }

    @Override
    public void keep(Version version) {
        if (passesOver(version)) {
            return;
        }
        Integer index = indexes.get(version.name());
        if (index == null) {
            throw new IllegalArgumentException("not a stored version: " + version.name());
        }
        admit(version);
        checkSameAsStored(index, hasStoredParents(index, version));
        markSeen(index, version);
    }

    @Override
    public void add(Version version, Change change, String fingerprint) {
        add(version, fingerprint, () -> copy.apply(change));
    }

    @Override
    public void addSnapshot(Version version, List<Element> elements, String fingerprint) {
        add(version, fingerprint, () -> copy.replaceWith(elements));
    }

    @Override
    public void retire(String version) {
        if (!pruned.wasPassedOver(version)) {
            catalog.retire(requireNonNull(indexes.get(version), version));
        }
    }

    /** Whether the version is a pruned one that is not read. */
    private boolean passesOver(Version version) {
        if (!pruned.has(version.name())) {
            return false;
        }
        if (!pruned.staysAway(version)) {
            revived.orElseThrow(() -> new PrunedVersions.Needed(version.name())).add(version.name());
        }
        if (revived.isEmpty()) {
            pruned.passOver(version.name());
        }
        return revived.isEmpty();
    }

    /** The source has the parents from before a prune, and a backup those from after it. */
    private boolean hasStoredParents(int index, Version version) {
        Version known = stored.version(index);
        return version.parents().equals(known.parents())
                || version.parents().equals(pruned.asInSource(known).parents());
    }

    private void add(Version version, String fingerprint, Runnable edit) {
        if (passesOver(version)) {
            return;
        }
        admit(version);
        if (version.parents().stream().anyMatch(pruned::wasPassedOver)) {
            throw new PrunedVersions.Needed(version.name());
        }
        List<Integer> parents = version.parents().stream()
                .map(parent -> requireNonNull(indexes.get(parent)))
                .toList();
        int firstParent = parents.isEmpty() ? ChangeTree.EMPTY : parents.get(0);
        copy.checkOut(firstParent);
        edit.run();
        int index = indexes.computeIfAbsent(version.name(), name -> changes.size());
        if (index < stored.versions().size()) {
            StoredVersion known = stored.versions().get(index);
            checkSameAsStored(
                    index,
                    hasStoredParents(index, version)
                            && RoaringBitmap.xorCardinality(changes.difference(firstParent, index), copy.toggled())
                                    == 0);
            if (!known.fingerprint().equals(fingerprint)) {
                fingerprints.put(index, fingerprint);
            }
        } else {
            StoredVersion added =
                    new StoredVersion(index, version.name(), parents, version.details(), fingerprint, copy.toggled());
            changes.add(added.firstParent(), added.toggled());
            versions.add(added);
            marks.add(Marks.of(changes, added, copy::has));
        }
        copy.committedAs(index);
        markSeen(index, version);
    }

    private void markSeen(int index, Version version) {
        seen.set(index);
        catalog.label(index, version);
    }

    private void checkSameAsStored(int index, boolean same) {
        if (!same) {
            throw new MergescopeException("the version "
                    + StorableText.quoted(stored.versions().get(index).name())
                    + " differs from the stored one; a stored version never changes, so give it a new name, or "
                    + NEW_STORE);
        }
    }

    /** Checks a version's names and those of its parents. */
    private void admit(Version version) {
        checkOptions();
        if (isSeen(version.name())) {
            throw new MergescopeException(
                    "the version " + StorableText.quoted(version.name()) + " comes twice; give each a name of its own");
        }
        if (version.name().isEmpty() || version.name().length() > LONGEST_NAME) {
            throw new MergescopeException("a version's name must have 1 to " + LONGEST_NAME + " characters; rename "
                    + StorableText.quoted(version.name()));
        }
        if (!StoredVersion.DETAILS.containsAll(version.details().keySet())) {
            throw new MergescopeException(
                    "a version's details can be " + StoredVersion.DETAILS + "; remove the others");
        }
        StorableText.check(version.name());
        version.refs().forEach(StorableText::check);
        version.tags().forEach(StorableText::check);
        Set<String> parents = new HashSet<>();
        for (String parent : version.parents()) {
            if (!isSeen(parent) && !pruned.wasPassedOver(parent)) {
                throw new MergescopeException("unknown parent " + StorableText.quoted(parent)
                        + "; parents must come before their children"
                        + NearestName.hint(
                                parent,
                                indexes.keySet().stream().filter(this::isSeen).toList()));
            }
            if (!parents.add(parent)) {
                throw new MergescopeException(
                        "the parent " + StorableText.quoted(parent) + " is listed twice; list it once");
            }
        }
    }

    private boolean isSeen(String name) {
        Integer index = indexes.get(name);
        return index != null && seen.get(index);
    }
}
