package dev.mergescope.internal.verify;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.comb.GraphRecords;
import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.database.Row;
import dev.mergescope.internal.schema.Schema;
import dev.mergescope.internal.store.Catalog;
import dev.mergescope.internal.store.ElementReader;
import dev.mergescope.internal.store.StoredElement;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.roaringbitmap.RoaringBitmap;

/** Compares each element's properties with its labels, its relationships and the catalog. */
record ElementAudit(Database database, Catalog catalog, RoaringBitmap usedKeys, List<String> differences) {
    private static final int BATCH_SIZE = 20_000;
    private static final int LABELS = 8;
    private static final String QUERY = "MATCH (e:MvElement) WHERE $from <= e.key < $to" + ElementReader.COLUMNS + """
            , labels(e), e.digest,
            CASE WHEN e:MvNode THEN [] ELSE
                COLLECT { MATCH (e)-[r]-(:MvElement) RETURN [startNode(r).key, type(r), endNode(r).key] } END""";

    void run() {
        RoaringBitmap missing = usedKeys.clone();
        for (int from = 0; from < catalog.elementCount(); from += BATCH_SIZE) {
            Map<String, Object> range = Map.of("from", from, "to", Math.min(catalog.elementCount(), from + BATCH_SIZE));
            for (Row row : database.read(new Database.Query(QUERY, range), found -> found)) {
                missing.remove(row.key(0));
                fault(row)
                        .ifPresent(fault -> differences.add(
                                "The element " + Objects.requireNonNullElse(row.value(1), "with the key " + row.key(0))
                                        + " " + fault + "."));
            }
        }
        if (!missing.isEmpty()) {
            differences.add("The store lacks " + missing.getCardinality()
                    + " of its elements, such as the one with the key " + missing.first() + ".");
        }
    }

    private Optional<String> fault(Row row) {
        StoredElement element;
        try {
            element = ElementReader.element(row);
        } catch (MergescopeException | ClassCastException incomplete) {
            return Optional.of("lacks a property");
        }
        if (!row.texts(LABELS).containsAll(GraphRecords.labels(element))
                || row.texts(LABELS).stream()
                                .filter(label -> label.startsWith(Schema.typeLabel("")))
                                .count()
                        > 1) {
            return Optional.of("has labels that differ from its type");
        }
        if (!Objects.equals(
                StoredElement.idOf(element).map(StoredElement::digest).orElse(null), row.value(LABELS + 1))) {
            return Optional.of("has an id that differs from its digest");
        }
        List<GraphRecords.Link> links = row.rows(LABELS + 2).stream()
                .map(link -> new GraphRecords.Link(link.key(0), link.text(1), link.key(2)))
                .toList();
        List<GraphRecords.Link> expected = GraphRecords.links(element);
        if (links.size() != expected.size() || !links.containsAll(expected)) {
            return Optional.of("has relationships that differ from its recorded ends");
        }
        return isCatalogued(element)
                ? Optional.empty()
                : Optional.of("is of a kind or type that differs from the catalog's");
    }

    private boolean isCatalogued(StoredElement element) {
        if (element instanceof StoredElement.OfEdge edge) {
            return catalog.edgeKeys().contains(edge.key())
                    && catalog.usage().edgeTypes().contains(edge.type());
        }
        if (element instanceof StoredElement.OfValue value) {
            return catalog.valueKeys().contains(value.key())
                    && catalog.usage().attributes().contains(value.attribute());
        }
        return !catalog.edgeKeys().contains(element.key())
                && !catalog.valueKeys().contains(element.key())
                && catalog.usage().nodeTypes().contains(((StoredElement.OfNode) element).type());
    }
}
