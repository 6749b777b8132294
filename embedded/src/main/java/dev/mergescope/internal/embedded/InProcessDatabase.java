package dev.mergescope.internal.embedded;

import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.database.QueryFailures;
import dev.mergescope.internal.database.Row;
import dev.mergescope.internal.schema.Schema;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.TransactionTerminatedException;

/** Queries Neo4j through its Java API. Over Bolt, each query would be parsed and checked twice, once to route it. */
record InProcessDatabase(GraphDatabaseService database) implements Database {
    @Override
    public <T> List<T> read(Query query, Function<Row, T> mapper) {
        Duration timeout = query.timeout();
        return timeout == null
                ? read(query, mapper, Duration.ZERO)
                : QueryFailures.within(timeout, () -> read(query, mapper, timeout));
    }

    private <T> List<T> read(Query query, Function<Row, T> mapper, Duration timeout) {
        try {
            return database.executeTransactionally(
                    query.cypher(), query.parameters(), result -> rowsOf(result, mapper), timeout);
        } catch (QueryExecutionException failure) {
            throw QueryFailures.explained(failure.getStatusCode(), failure);
        } catch (TransactionTerminatedException failure) {
            throw QueryFailures.explained(failure.status().code().serialize(), failure);
        }
    }

    private static <T> List<T> rowsOf(Result result, Function<Row, T> mapper) {
        List<String> columns = result.columns();
        List<T> rows = new ArrayList<>();
        result.forEachRemaining(row ->
                rows.add(mapper.apply(new Row(columns.stream().map(row::get).toList()))));
        return rows;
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
