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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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

    private Combiner(StoreState stored, ElementReader elements) {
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
            byFingerprint.put(version.details().getOrDefault("commit", ""), version.index());
        }
        byFingerprint.remove("");
    }

    /** What the history adds to the store. */
    public static Delta combine(Database database, History history) {
        // Read here, because a history would put its own position in front of a complaint about the store.
        Catalog catalog = StoreState.readCatalog(database);
        DeferredSink sink = new DeferredSink(() ->
                new Combiner(StoreState.read(database, catalog), new ElementReader(database, catalog.elementCount())));
        history.writeTo(sink);
        return sink.combiner().delta();
    }

    /** What the history adds to an empty store, which need not run yet. */
    public static Delta combine(History history) {
        Combiner combiner = new Combiner(StoreState.EMPTY, new ElementReader(null, 0));
        history.writeTo(combiner);
        return combiner.delta();
    }

    private Delta delta() {
        if (seen.isEmpty()) {
            throw new MergescopeException("the source holds no version; give one that has at least one");
        }
        if (!stored.isEmpty() && seen.nextSetBit(0) >= stored.versions().size()) {
            throw new MergescopeException(
                    "the source shares no version with the store, and a store holds one model; " + NEW_STORE);
        }
        return new Delta(
                stored.catalog(),
                catalog.build(changes.size(), seen, table.added()),
                table.added(),
                versions,
                marks,
                fingerprints);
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
        return Optional.ofNullable(byFingerprint.get(fingerprint)).map(stored::version);
    }

    @Override
    public void keep(Version version) {
        Integer index = indexes.get(version.name());
        if (index == null) {
            throw new IllegalArgumentException("not a stored version: " + version.name());
        }
        checkSameAsStored(
                index, admit(version).equals(stored.versions().get(index).parents()));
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
        catalog.retire(requireNonNull(indexes.get(version), version));
    }

    private void add(Version version, String fingerprint, Runnable edit) {
        List<Integer> parents = admit(version);
        copy.checkOut(parents.isEmpty() ? ChangeTree.EMPTY : parents.get(0));
        edit.run();
        int index = indexes.computeIfAbsent(version.name(), name -> changes.size());
        if (index < stored.versions().size()) {
            StoredVersion known = stored.versions().get(index);
            checkSameAsStored(
                    index,
                    known.parents().equals(parents)
                            && RoaringBitmap.xorCardinality(known.toggled(), copy.toggled()) == 0);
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

    /** Checks a version's names, and returns the indexes of its parents. */
    private List<Integer> admit(Version version) {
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
        List<Integer> parents = new ArrayList<>();
        for (String parent : version.parents()) {
            if (!isSeen(parent)) {
                throw new MergescopeException("unknown parent " + StorableText.quoted(parent)
                        + "; parents must come before their children"
                        + NearestName.hint(
                                parent,
                                indexes.keySet().stream().filter(this::isSeen).toList()));
            }
            if (parents.contains(indexes.get(parent))) {
                throw new MergescopeException(
                        "the parent " + StorableText.quoted(parent) + " is listed twice; list it once");
            }
            parents.add(indexes.get(parent));
        }
        return parents;
    }

    private boolean isSeen(String name) {
        Integer index = indexes.get(name);
        return index != null && seen.get(index);
    }
}
