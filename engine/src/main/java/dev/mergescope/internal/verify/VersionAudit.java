package dev.mergescope.internal.verify;

import dev.mergescope.Version;
import dev.mergescope.internal.comb.Marks;
import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.database.Row;
import dev.mergescope.internal.graph.ChangeTree;
import dev.mergescope.internal.graph.Lives;
import dev.mergescope.internal.store.StoreState;
import dev.mergescope.internal.store.StoredVersion;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.roaringbitmap.RoaringBitmap;

/**
 * Compares each version's parents with suc, and the marks that follow from its toggles with cv and dv. If all agree, then
 * by induction over the versions, presence by toggles is presence as the paper defines it.
 */
record VersionAudit(Database database, StoreState state, List<String> differences) {
    private static final int BATCH_SIZE = 200;
    private static final String QUERY = """
            MATCH (v:MvVersion) WHERE $from <= v.index < $to
            RETURN v.index,
                   COLLECT { MATCH (p:MvVersion)-[s:suc]->(v) RETURN coalesce(p.index, -1) ORDER BY s.order },
                   COLLECT { MATCH (e:MvElement)-[:cv]->(v) RETURN coalesce(e.key, -1) },
                   COLLECT { MATCH (e:MvElement)-[:dv]->(v) RETURN coalesce(e.key, -1) },
                   v.refs, v.tags, v.retired
            ORDER BY v.index""";

    void run() {
        for (StoredVersion version : state.versions()) {
            if (version.parents().stream().anyMatch(parent -> parent < 0 || parent >= version.index())
                    || version.toggled().nextValue(state.catalog().elementCount()) >= 0) {
                report(version, "refers to a parent or an element that the store does not have");
                return;
            }
        }
        ChangeTree changes = state.changes();
        Lives lives = new Lives(changes, state.catalog().elementCount());
        for (int from = 0; from < changes.size(); from += BATCH_SIZE) {
            Map<String, Object> range = Map.of("from", from, "to", Math.min(changes.size(), from + BATCH_SIZE));
            for (Row row : database.read(new Database.Query(QUERY, range), found -> found)) {
                StoredVersion version = state.versions().get(row.key(0));
                Marks marks = Marks.of(changes, version, key -> lives.isPresent(key, version.index()));
                compareParents(version, row);
                compare(version, "cv", marks.created(), row.keys(2));
                compare(version, "dv", marks.deleted(), row.keys(3));
                compareLabels(version, row);
            }
        }
    }

    private void compareParents(StoredVersion version, Row row) {
        if (!Arrays.stream(row.keys(1)).boxed().toList().equals(version.parents())) {
            report(version, "has suc relationships that differ from its recorded parents");
        }
    }

    private void compare(StoredVersion version, String type, RoaringBitmap expected, int[] stored) {
        RoaringBitmap differing = RoaringBitmap.xor(expected, RoaringBitmap.bitmapOfUnordered(stored));
        if (!differing.isEmpty()) {
            report(
                    version,
                    "has " + type + " relationships that disagree with its recorded changes for "
                            + differing.getCardinality() + " of the elements, such as the one with the key "
                            + differing.first());
        } else if (stored.length != expected.getCardinality()) {
            report(version, "has a " + type + " relationship twice");
        }
    }

    private void compareLabels(StoredVersion version, Row row) {
        Version shown = state.version(version.index());
        if (!row.texts(4).equals(shown.refs())
                || !row.texts(5).equals(shown.tags())
                || Boolean.TRUE.equals(row.value(6))
                        != state.catalog().retired().contains(version.index())) {
            report(version, "has refs, tags or a retirement that differ from the catalog's");
        }
    }

    private void report(StoredVersion version, String difference) {
        differences.add("The version " + version.name() + " " + difference + ".");
    }
}
