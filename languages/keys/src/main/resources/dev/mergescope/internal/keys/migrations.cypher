// rule: duplicate-migration-version
// message: {a.path} and {b.path} take the same version
MATCH (a)-[:TAKES_KEY]->(key:MigrationVersion)<-[:TAKES_KEY]-(b)
WHERE a.fixture IS NULL AND b.fixture IS NULL
RETURN a, key, b;

// rule: duplicate-migration-name
// message: {a.path} and {b.path} are both named {a.name}
MATCH (a)-[:TAKES_KEY]->(key:MigrationName)<-[:TAKES_KEY]-(b)
WHERE a.fixture IS NULL AND b.fixture IS NULL
RETURN a, key, b;

// rule: multiple-heads
// message: {a.path} and {b.path} are both the last migration
MATCH (a)-[:TAKES_KEY]->(key:MigrationHead)<-[:TAKES_KEY]-(b)
WHERE a.fixture IS NULL AND b.fixture IS NULL
RETURN a, key, b;

// rule: missing-parent
// message: {r.path} needs {r.name}, which does not exist
// A merge may restore a deleted node for the sake of an edge, but not its path.
MATCH (r:MigrationParent)
WHERE r.external IS NULL AND r.fixture IS NULL
  AND NOT EXISTS { (r)-[:REFERS_TO]->(target) WHERE target.path IS NOT NULL }
RETURN r;
