package dev.mergescope.benchmarks;

import dev.mergescope.Check;
import dev.mergescope.Finding;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.internal.comb.Delta;
import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.database.DriverDatabase;
import dev.mergescope.internal.database.Row;
import dev.mergescope.internal.embedded.EmbeddedNeo4j;
import dev.mergescope.internal.embedded.StoreFolder;
import dev.mergescope.internal.embedded.TemporaryFolder;
import dev.mergescope.internal.facade.StoredVersions;
import dev.mergescope.internal.store.StoredModel;
import dev.mergescope.rules.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.neo4j.driver.Driver;

/** A history in an embedded store of its own, with a clock on the time that goes into queries. */
public final class RunningStore implements Database, AutoCloseable {
    private final TemporaryFolder folder = new TemporaryFolder();
    private final EmbeddedNeo4j neo4j;
    private final DriverDatabase database;
    private long queryNanos;

    public RunningStore(Delta delta) {
        neo4j = StoreFolder.startFilled(folder.path(), delta, System.err::println);
        database = new DriverDatabase(neo4j.driver(), null);
    }

    Driver driver() {
        return neo4j.driver();
    }

    MultiVersionModel open() {
        return StoredVersions.of(StoredModel.open(this));
    }

    double querySeconds() {
        return queryNanos / 1e9;
    }

    @Override
    public <T> List<T> read(Query query, Function<Row, T> mapper) {
        long start = System.nanoTime();
        List<T> rows = database.read(query, mapper);
        queryNanos += System.nanoTime() - start;
        return rows;
    }

    @Override
    public Object keysIn(Object value) {
        return database.keysIn(value);
    }

    /** All three analyses, as the command line runs them. */
    static List<Finding> checkAll(Check check, List<Rule> rules) {
        List<Finding> findings = new ArrayList<>();
        rules.forEach(rule -> Stream.concat(check.violations(rule), check.mergeViolations(rule))
                .forEach(findings::add));
        Stream.concat(check.conflicts(), check.attributeClashes()).forEach(findings::add);
        return findings;
    }

    @Override
    public void close() {
        neo4j.close();
        folder.close();
    }
}
