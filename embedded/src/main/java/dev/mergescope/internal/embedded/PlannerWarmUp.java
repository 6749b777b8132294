package dev.mergescope.internal.embedded;

import dev.mergescope.internal.database.BackgroundTask;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Result;

/** A process's first query spends over a second on loading Cypher's planner. This one does so while the store is filled. */
final class PlannerWarmUp {
    private static final String LIKE_A_RULE = """
            MATCH (a:MvNode)-[:source]->(e)-[:target]->(b:MvNode) WHERE a <> b
            WITH *, COLLECT { MATCH (a)-[:value]->(v) WHERE v.value = 'x' RETURN [a.key, v.key] } AS found
            RETURN a.key, found""";
    private static final AtomicBoolean STARTED = new AtomicBoolean();

    private PlannerWarmUp() {}

    /** Nobody waits for it, and it may fail if the database stops first. */
    static void start(GraphDatabaseService database) {
        if (!STARTED.getAndSet(true)) {
            new BackgroundTask<>(() -> database.executeTransactionally(LIKE_A_RULE, Map.of(), Result::hasNext));
        }
    }
}
