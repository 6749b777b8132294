package dev.mergescope.internal.comb;

import dev.mergescope.internal.database.DriverDatabase;
import java.util.List;
import java.util.Map;

/** The store's constraints and indexes. */
public final class Indexes {
    private static final List<String> STATEMENTS = List.of(
            "CREATE INDEX mv_element_digest IF NOT EXISTS FOR (e:MvElement) ON (e.digest)",
            "CREATE CONSTRAINT mv_store_name IF NOT EXISTS FOR (s:MvStore) REQUIRE s.name IS UNIQUE",
            "CREATE CONSTRAINT mv_version_index IF NOT EXISTS FOR (v:MvVersion) REQUIRE v.index IS UNIQUE",
            "CREATE CONSTRAINT mv_version_name IF NOT EXISTS FOR (v:MvVersion) REQUIRE v.name IS UNIQUE",
            "CREATE CONSTRAINT mv_element_key IF NOT EXISTS FOR (e:MvElement) REQUIRE e.key IS UNIQUE");

    private Indexes() {}

    public static void create(DriverDatabase database) {
        // The plain index first, since it is built in the background while the constraints are.
        STATEMENTS.forEach(statement -> database.write(tx -> tx.run(statement, Map.of())));
        database.write(tx -> tx.run("CALL db.awaitIndex('mv_element_digest', 3600)", Map.of()));
    }
}
