package dev.mergescope.internal.store;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.graph.Lives;
import org.roaringbitmap.RoaringBitmap;

/** One complete state of a store, opened for reading. Later imports do not affect it. Thread-safe. */
public record StoredModel(Database database, Catalog catalog, VersionGraph graph, Lives lives) {
    public static StoredModel open(Database database) {
        return of(database, StoreState.read(database));
    }

    /** For whoever has just written the state, and need not read it. */
    public static StoredModel of(Database database, StoreState state) {
        if (state.isEmpty()) {
            throw noModel();
        }
        VersionGraph graph = new VersionGraph(state);
        return new StoredModel(
                database,
                state.catalog(),
                graph,
                new Lives(graph.changes(), state.catalog().elementCount()));
    }

    public static MergescopeException noModel() {
        return new MergescopeException(
                "the store holds no model, as no import has finished; run mergescope import SOURCE");
    }

    /** The same state, read through another connection to the same store. */
    public StoredModel through(Database other) {
        return new StoredModel(other, catalog, graph, lives);
    }

    public ElementReader elements() {
        return new ElementReader(database, catalog.elementCount());
    }

    public Fragment fragment(RoaringBitmap keys) {
        return new Fragment(elements().withEnds(keys));
    }

    public VersionNames names() {
        return new VersionNames(graph);
    }

    /** The number of the version with this name, ref, tag or abbreviated commit id. */
    public int version(String name) {
        return names().one(name);
    }
}
