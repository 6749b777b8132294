// rule: duplicate-changeset
// message: the changeset {a.name} by {a.author} is in {a.path} and again in {b.path}
MATCH (a)-[:TAKES_KEY]->(key:ChangesetIdentity)<-[:TAKES_KEY]-(b)
WHERE a.fixture IS NULL AND b.fixture IS NULL
RETURN a, key, b;

// rule: missing-include
// message: {r.path} needs {r.name}, which does not exist
// A merge may restore a deleted node for the sake of an edge, but not its path.
MATCH (r:LiquibaseInclude)
WHERE r.external IS NULL AND r.fixture IS NULL
  AND NOT EXISTS { (r)-[:REFERS_TO]->(target) WHERE target.path IS NOT NULL }
RETURN r;
