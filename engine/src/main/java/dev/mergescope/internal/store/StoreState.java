package dev.mergescope.internal.store;

import dev.mergescope.MergescopeException;
import dev.mergescope.Version;
import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.database.Row;
import dev.mergescope.internal.graph.ChangeTree;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The catalog and the versions that it counts, in the order of their indexes. */
public record StoreState(Catalog catalog, List<StoredVersion> versions) {
    public static final StoreState EMPTY = new StoreState(Catalog.EMPTY, List.of());

    /** The last complete state. It is empty if no import has finished. */
    public static StoreState read(Database database) {
        Catalog catalog = readCatalog(database);
        // A prune numbers the versions anew, so they fit the catalog only if that is still the same afterwards.
        while (catalog.versionCount() > 0) {
            List<StoredVersion> versions = readVersions(database, catalog);
            Catalog afterwards = readCatalog(database);
            if (afterwards.revision() == catalog.revision()) {
                return checked(catalog, versions);
            }
            catalog = afterwards;
        }
        return EMPTY;
    }

    private static StoreState checked(Catalog catalog, List<StoredVersion> versions) {
        if (versions.size() != catalog.versionCount()) {
            throw new MergescopeException("the store is damaged: it should hold " + catalog.versionCount()
                    + " versions, but holds " + versions.size() + "; import the source or a backup into a new store");
        }
        return new StoreState(catalog, versions);
    }

    public static List<StoredVersion> readVersions(Database database, Catalog catalog) {
        return database.read(new Database.Query("""
                        MATCH (v:MvVersion) WHERE v.index < $count
                        RETURN v.index, v.name, v.parents, v.fingerprint, v.toggled, v.commit, v.author, v.date, v.subject
                        ORDER BY v.index""", Map.of("count", catalog.versionCount())), StoreState::version);
    }

    public static Catalog readCatalog(Database database) {
        List<Row> stores =
                database.read(new Database.Query("MATCH (s:MvStore) RETURN s.format, s.catalog"), row -> row);
        if (stores.isEmpty()) {
            return Catalog.EMPTY;
        }
        Row store = stores.get(0);
        if (store.number(0) > Encoding.FORMAT) {
            throw new MergescopeException("the store has format " + store.number(0)
                    + ", but this release reads only up to" + " format " + Encoding.FORMAT + "; upgrade mergescope");
        }
        return store.value(1) == null ? Catalog.EMPTY : Encoding.catalog(store.bytes(1));
    }

    private static StoredVersion version(Row row) {
        Map<String, String> details = new HashMap<>();
        for (int i = 0; i < StoredVersion.DETAILS.size(); i++) {
            if (row.value(5 + i) instanceof String detail) {
                details.put(StoredVersion.DETAILS.get(i), detail);
            }
        }
        List<Integer> parents = Arrays.stream(row.keys(2)).boxed().toList();
        return new StoredVersion(row.key(0), row.text(1), parents, details, row.text(3), Encoding.keys(row.bytes(4)));
    }

    public boolean isEmpty() {
        return versions.isEmpty();
    }

    /** The version with this index, as the API shows it. */
    public Version version(int index) {
        StoredVersion stored = versions.get(index);
        return new Version(
                stored.name(),
                stored.parents().stream()
                        .map(parent -> versions.get(parent).name())
                        .toList(),
                catalog.refs().getOrDefault(index, List.of()),
                catalog.tags().getOrDefault(index, List.of()),
                stored.details());
    }

    /** A new tree over the store's indexes. */
    public ChangeTree changes() {
        ChangeTree changes = new ChangeTree();
        versions.forEach(version -> changes.add(version.firstParent(), version.toggled()));
        return changes;
    }
}
