package dev.mergescope.internal.verify;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.store.Catalog;
import dev.mergescope.internal.store.StoreState;
import dev.mergescope.internal.store.StoredModel;
import dev.mergescope.internal.store.StoredVersion;
import java.util.ArrayList;
import java.util.List;
import org.roaringbitmap.RoaringBitmap;

/**
 * What a full reading of a store found.
 *
 * @param differences a sentence each
 */
public record Verification(int versions, int elements, List<String> differences) {
    public static Verification of(Database database) {
        Catalog catalog = StoreState.readCatalog(database);
        if (catalog.versionCount() == 0) {
            throw StoredModel.noModel();
        }
        List<String> differences = new ArrayList<>();
        List<StoredVersion> versions = StoreState.readVersions(database, catalog);
        if (versions.size() == catalog.versionCount()) {
            new VersionAudit(database, new StoreState(catalog, versions), differences).run();
        } else {
            differences.add("The store should hold " + catalog.versionCount() + " versions, but holds "
                    + versions.size() + ".");
        }
        RoaringBitmap used =
                RoaringBitmap.or(versions.stream().map(StoredVersion::toggled).iterator());
        new ElementAudit(database, catalog, used, differences).run();
        if (!differences.isEmpty() && StoreState.readCatalog(database).revision() != catalog.revision()) {
            throw new MergescopeException(
                    "an import or a prune changed the store while it was verified; run the command again");
        }
        return new Verification(catalog.versionCount(), used.getCardinality(), differences);
    }
}
