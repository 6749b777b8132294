package dev.mergescope.internal.asking;

import static java.util.Objects.requireNonNull;

import dev.mergescope.MergescopeException;
import dev.mergescope.QueryResult;
import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.database.QueryException;
import dev.mergescope.internal.database.Row;
import dev.mergescope.internal.graph.Bits;
import dev.mergescope.internal.graph.VersionPresence;
import dev.mergescope.internal.query.QueryRewriter;
import dev.mergescope.internal.schema.Schema;
import dev.mergescope.internal.store.StoredModel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers queries as of single versions. It keeps the last query and version, since both tend to be asked again. Thread-safe. */
public final class VersionQueries {
    private final StoredModel model;
    private volatile @Nullable Prepared lastQuery;
    private volatile @Nullable Content lastVersion;

    private record Prepared(String cypher, QueryRewriter.Rewritten rewritten, List<String> warnings) {}

    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and the driver wants an array.
    private record Content(int version, byte[] present) {}

    public VersionQueries(StoredModel model) {
        this.model = model;
    }

    public Stream<QueryResult> answer(String cypher, BitSet versions, Map<String, ?> parameters) {
        Prepared known = lastQuery;
        Prepared query = known != null && known.cypher().equals(cypher) ? known : prepare(cypher, parameters);
        lastQuery = query;
        return versions.stream().mapToObj(version -> {
            List<Map<String, @Nullable Object>> rows = rows(query.rewritten(), version, parameters);
            List<String> warnings = new ArrayList<>(query.warnings());
            if (version == versions.length() - 1 && hasNothingToTell(rows)) {
                warnings.addAll(
                        worded(new Typos(model).inValues(query.rewritten().mentions())));
            }
            return new QueryResult(
                    model.graph().name(version), query.rewritten().columns(), rows, warnings);
        });
    }

    /** No row, or a count of none. */
    private static boolean hasNothingToTell(List<Map<String, @Nullable Object>> rows) {
        return rows.stream()
                .flatMap(row -> row.values().stream())
                .allMatch(value -> value instanceof Number n && n.doubleValue() == 0);
    }

    private Prepared prepare(String cypher, Map<String, ?> parameters) {
        QueryRewriter.Rewritten rewritten =
                QueryRewriter.rewrite(cypher, model.catalog().vocabulary(), this::attributeSets);
        // Neo4j's complaints should be about the user's text.
        run("EXPLAIN " + cypher, new HashMap<>(parameters), row -> row, reason -> reason);
        return new Prepared(cypher, rewritten, worded(new Typos(model).inNames(rewritten.mentions())));
    }

    private static List<String> worded(List<Typos.Typo> typos) {
        return typos.stream().map(typo -> "the query " + typo.clause()).toList();
    }

    /** Those that some node has in some version. */
    private List<List<String>> attributeSets() {
        Set<List<String>> sets = new TreeSet<>(Comparator.comparing(List::toString));
        int[] all = IntStream.range(0, model.graph().versions().size()).toArray();
        VersionPresence presence = new VersionPresence(model.lives(), all);
        Set<Map<String, BitSet>> distinct = new HashSet<>();
        model.database()
                .read(
                        new Database.Query(
                                "MATCH (n:MvNode)-->(v:MvValue) RETURN n.key, collect(v.attribute), collect(v.key)"),
                        row -> {
                            Map<String, BitSet> where = new TreeMap<>();
                            List<String> names = row.texts(1);
                            int[] keys = row.keys(2);
                            IntStream.range(0, keys.length)
                                    .forEach(at -> where.merge(names.get(at), presence.certain(keys[at]), Bits::or));
                            where.remove(Schema.FINGERPRINT);
                            return distinct.add(where);
                        });
        for (Map<String, BitSet> where : distinct) {
            BitSet open = where.values().stream().reduce(new BitSet(), Bits::or);
            while (!open.isEmpty()) {
                int version = open.nextSetBit(0);
                sets.add(where.keySet().stream()
                        .filter(name -> requireNonNull(where.get(name)).get(version))
                        .toList());
                open.andNot(where.values().stream()
                        .reduce(open, (same, has) -> has.get(version) ? Bits.and(same, has) : Bits.without(same, has)));
            }
        }
        return List.copyOf(sets);
    }

    private List<Map<String, @Nullable Object>> rows(QueryRewriter.Rewritten query, int version, Map<String, ?> given) {
        Map<String, Object> parameters = new HashMap<>(given);
        parameters.put(query.presence(), presentIn(version));
        ResultValues values = new ResultValues(model, version);
        List<List<@Nullable Object>> rows = run(
                query.cypher(),
                parameters,
                row -> values.detached(row.values()),
                reason -> reason.replaceFirst(
                        " \\(line \\d+, column .*",
                        ", once the query is rewritten for the store;"
                                + " project the attributes with WITH before you aggregate"));
        return values.resolved(rows, query.columns());
    }

    private byte[] presentIn(int version) {
        Content content = lastVersion;
        if (content == null || content.version() != version) {
            content = new Content(version, model.lives().presentIn(version));
            lastVersion = content;
        }
        return content.present();
    }

    /** A server's default language may be a later one. */
    private <T> List<T> run(
            String cypher, Map<String, Object> parameters, Function<Row, T> mapper, UnaryOperator<String> wording) {
        try {
            return model.database().read(new Database.Query("CYPHER 5 " + cypher, parameters), mapper);
        } catch (QueryException failure) {
            throw new MergescopeException(
                    "the query cannot be answered: " + wording.apply(String.valueOf(failure.getMessage())), failure);
        }
    }
}
