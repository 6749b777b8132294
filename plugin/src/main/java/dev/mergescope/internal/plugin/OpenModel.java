package dev.mergescope.internal.plugin;

import dev.mergescope.internal.store.StoredModel;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.ResourceIterator;

/**
 * A store's versions and presence, kept between calls, since a function is called once a row. The stamp, which each
 * import renews, tells whether they are still the store's.
 */
final class OpenModel {
    private static final Map<String, SoftReference<OpenModel>> BY_STORE_NODE = new ConcurrentHashMap<>();

    private final Object stamp;
    private final StoredModel model;
    private final Map<String, Integer> versions = new ConcurrentHashMap<>();

    private OpenModel(Object stamp, TransactionDatabase database) {
        this.stamp = stamp;
        this.model = StoredModel.open(database);
    }

    static OpenModel of(TransactionDatabase database) {
        try (ResourceIterator<Node> stores = database.transaction().findNodes(Label.label("MvStore"))) {
            Node store = stores.hasNext() ? stores.next() : null;
            Object stamp = store == null ? null : store.getProperty("stamp", null);
            if (store == null || stamp == null) {
                return new OpenModel("", database);
            }
            SoftReference<OpenModel> reference = BY_STORE_NODE.get(store.getElementId());
            OpenModel kept = reference == null ? null : reference.get();
            if (kept != null && kept.stamp.equals(stamp)) {
                return kept;
            }
            var opened = new OpenModel(stamp, database);
            BY_STORE_NODE.put(store.getElementId(), new SoftReference<>(opened));
            return opened;
        }
    }

    /** The transaction that opened the model may be long over, so each call brings its own. */
    StoredModel through(TransactionDatabase database) {
        return model.through(database);
    }

    /** The number of the version with this name, ref, tag or abbreviated commit id. */
    int version(String name) {
        return versions.computeIfAbsent(name, model::version);
    }
}
