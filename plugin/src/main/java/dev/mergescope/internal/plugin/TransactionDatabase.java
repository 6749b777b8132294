package dev.mergescope.internal.plugin;

import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.database.QueryException;
import dev.mergescope.internal.database.Row;
import dev.mergescope.internal.schema.Schema;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.TerminationGuard;

/** The transaction that called a procedure. Its time limit and its cancellation hold for the engine's work too. */
record TransactionDatabase(Transaction transaction, TerminationGuard guard) implements Database {
    @Override
    public <T> List<T> read(Query query, Function<Row, T> mapper) {
        List<T> rows = new ArrayList<>();
        try (Result result = transaction.execute(query.cypher(), query.parameters())) {
            List<String> columns = result.columns();
            result.accept(row -> {
                List<@Nullable Object> values = new ArrayList<>(columns.size());
                columns.forEach(column -> values.add(plain(row.get(column))));
                rows.add(mapper.apply(new Row(values)));
                return true;
            });
        } catch (QueryExecutionException failure) {
            if (!failure.getStatusCode().startsWith("Neo.ClientError.Statement.")) {
                throw failure;
            }
            String reason =
                    String.valueOf(failure.getMessage()).lines().findFirst().orElse(failure.getStatusCode());
            throw new QueryException(reason, false, failure);
        }
        return rows;
    }

    @Override
    public void checkCancelled() {
        guard.check();
    }

    /** A driver gives a stored array as a list. */
    private static @Nullable Object plain(@Nullable Object value) {
        if (value == null || !value.getClass().isArray() || value instanceof byte[]) {
            return value;
        }
        List<Object> items = new ArrayList<>();
        for (int i = 0; i < Array.getLength(value); i++) {
            items.add(Array.get(value, i));
        }
        return items;
    }

    @Override
    public Object keysIn(Object value) {
        Function<Node, Integer> key = node -> ((Number) node.getProperty(Schema.KEY)).intValue();
        if (value instanceof Path path) {
            return new Row.Walk(StreamSupport.stream(path.nodes().spliterator(), false)
                    .map(key)
                    .toList());
        }
        return value instanceof Node node ? new Row.Element(key.apply(node)) : value;
    }
}
