package dev.mergescope.internal.serve;

import dev.mergescope.MergescopeException;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.UserFunction;

/** What Cypher can ask of a watch. Neo4j makes an instance for each call and fills its fields. */
@SuppressWarnings("NullAway.Init")
public final class ForecastProcedures {
    @Context
    public Transaction transaction;

    @Context
    public WatchState state;

    @Procedure(name = "mergescope.forecast", mode = Mode.READ)
    @Description("A row for each branch and each confirmed finding of the forecast that mergescope watch keeps.")
    public Stream<ForecastRow> forecast() {
        Node root = ForecastGraph.all(transaction, ForecastGraph.FORECAST).stream()
                .findFirst()
                .orElseThrow(() -> new MergescopeException(
                        state.isWatching()
                                ? "the first forecast is not ready yet; try again in a moment"
                                : "the store holds no forecast; run mergescope watch in place of serve"));
        // The next forecast waits until this transaction ends.
        transaction.acquireReadLock(root);
        boolean current = state.isCurrent(root.getProperty("stamp"));
        ZonedDateTime asOf = (ZonedDateTime) root.getProperty("asOf");
        return Stream.of(ForecastGraph.LANDING, ForecastGraph.FINDING)
                .flatMap(label -> ForecastGraph.all(transaction, label).stream()
                        .sorted(Comparator.comparing(node -> (Long) node.getProperty("index"))))
                .map(node -> new ForecastRow(node, current, asOf));
    }

    @UserFunction("mergescope.forecastIsCurrent")
    @Description("Whether a watch is running, and the stored forecast is that of the repository as it is.")
    public boolean forecastIsCurrent() {
        return ForecastGraph.all(transaction, ForecastGraph.FORECAST).stream()
                .anyMatch(root -> state.isCurrent(root.getProperty("stamp")));
    }
}
