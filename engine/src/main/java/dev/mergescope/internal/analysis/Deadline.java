package dev.mergescope.internal.analysis;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.database.QueryException;
import dev.mergescope.internal.database.Row;
import dev.mergescope.rules.Rule;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The time that one analysis of a rule may take. */
final class Deadline {
    private final Rule rule;
    private final Database database;
    private final @Nullable Duration limit;
    private final long start = System.nanoTime();

    Deadline(Rule rule, Database database, @Nullable Duration limit) {
        this.rule = rule;
        this.database = database;
        this.limit = limit;
    }

    void check() {
        database.checkCancelled();
        if (limit != null && System.nanoTime() - start > limit.toNanos()) {
            throw new MergescopeException(timedOut(limit));
        }
    }

    /** Runs one of the rule's queries within the time that is left, and blames the rule if it fails. */
    <T> List<T> read(String cypher, Map<String, Object> parameters, Function<Row, T> mapper) {
        Duration left = limit == null
                ? null
                : Duration.ofMillis(
                        Math.max(1, limit.minusNanos(System.nanoTime() - start).toMillis()));
        try {
            return database.read(new Database.Query(cypher, parameters, left), row -> {
                check();
                return mapper.apply(row);
            });
        } catch (QueryException failure) {
            if (failure.timedOut()) {
                throw new MergescopeException(
                        limit == null ? subject() + " failed: " + failure.getMessage() : timedOut(limit), failure);
            }
            throw new MergescopeException(
                    subject() + " cannot be evaluated: " + failure.getMessage()
                            + "; if an attribute has values of several types, convert it, as in toString(n.name)",
                    failure);
        }
    }

    private String timedOut(Duration given) {
        return subject() + " did not finish within " + given.toMillis() / 1000.0
                + " s; make it more selective or raise --timeout";
    }

    private String subject() {
        return rule.internalDefinition().position() + ": the rule " + rule.name();
    }
}
