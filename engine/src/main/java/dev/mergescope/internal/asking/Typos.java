package dev.mergescope.internal.asking;

import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.pattern.Mentions;
import dev.mergescope.internal.schema.Schema;
import dev.mergescope.internal.store.Catalog;
import dev.mergescope.internal.store.NearestName;
import dev.mergescope.internal.store.StoredModel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the words of a rule or a query that no version has, and what may have been meant. */
public record Typos(StoredModel model) {
    /** The end of the key of an importer's note that lists the names of its model, whether or not a store has them. */
    public static final String VOCABULARY_NOTE = "vocabulary";

    /**
     * A word that the model lacks.
     *
     * @param clause to follow "the rule" or "the query"
     * @param isSlip whether the model has nearly that word
     */
    public record Typo(String clause, boolean isSlip) {}

    public List<Typo> inNames(Mentions mentions) {
        Catalog catalog = model.catalog();
        Set<String> nodeTypes = new HashSet<>(catalog.usage().nodeTypes());
        catalog.types().supertypes().forEach((type, supertypes) -> {
            nodeTypes.add(type);
            nodeTypes.addAll(supertypes);
        });
        Set<String> edgeTypes = new HashSet<>(catalog.usage().edgeTypes());
        edgeTypes.addAll(catalog.types().edgeTypes().keySet());
        return Stream.of(
                        unknown("label", mentions.nodeTypes(), nodeTypes),
                        unknown("relationship type", mentions.edgeTypes(), edgeTypes),
                        unknown(
                                "attribute",
                                mentions.attributes(),
                                catalog.usage().attributes()))
                .flatMap(List::stream)
                .toList();
    }

    private List<Typo> unknown(String what, Set<String> mentioned, Set<String> stored) {
        Set<String> known = new HashSet<>(stored);
        model.catalog()
                .origin()
                .notes()
                .forEach((key, note) -> note.lines()
                        .filter(line -> key.endsWith("." + VOCABULARY_NOTE) && line.startsWith(what + ": "))
                        .forEach(line -> known.addAll(
                                List.of(line.substring(what.length() + 2).split(" ")))));
        known.remove(Schema.FINGERPRINT);
        return mentioned.stream()
                .filter(name -> !known.contains(name))
                .map(name -> new Typo(
                        "uses the " + what + " \"" + name + "\", which the model lacks" + NearestName.hint(name, known),
                        known.stream().anyMatch(other -> NearestName.isSlip(name, other))))
                .toList();
    }

    /** A value that is far from all others may well be absent on purpose. This reads all values of each attribute. */
    public List<Typo> inValues(Mentions mentions) {
        List<Typo> typos = new ArrayList<>();
        mentions.values().forEach((attribute, wanted) -> {
            List<String> stored = model.database()
                    .read(
                            new Database.Query("MATCH ()-[:" + Schema.value(attribute)
                                    + "]->(v) RETURN DISTINCT toString(v.value)"),
                            row -> String.valueOf(row.value(0)));
            for (String value : wanted) {
                List<String> near = stored.stream()
                        .filter(other -> NearestName.isSlip(value, other))
                        .toList();
                if (!near.isEmpty() && !near.contains(value)) {
                    typos.add(new Typo(
                            "looks for the " + attribute + " \"" + value + "\", which nothing has"
                                    + NearestName.hint(value, near),
                            true));
                }
            }
        });
        return typos;
    }
}
