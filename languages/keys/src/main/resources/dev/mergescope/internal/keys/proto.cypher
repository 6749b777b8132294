// rule: duplicate-proto-number
// message: {a.name} and {b.name} in {a.path} both take number {a.number}
MATCH (a)-[:TAKES_KEY]->(key:ProtoNumber)<-[:TAKES_KEY]-(b)
WHERE a.fixture IS NULL AND b.fixture IS NULL
RETURN a, key, b;

// rule: duplicate-proto-name
// message: {a.name} in {a.path} and {b.name} in {b.path} take the same name
MATCH (a)-[:TAKES_KEY]->(key:ProtoName)<-[:TAKES_KEY]-(b)
WHERE a.fixture IS NULL AND b.fixture IS NULL
RETURN a, key, b;

// rule: reserved-in-proto
// message: {a} overlaps the reservation {b}
MATCH (b:ProtoReservation)-[:DECLARED_IN]->(owner)<-[:DECLARED_IN]-(a:ProtoField|ProtoEnumValue|ProtoReservation)
WHERE a.fixture IS NULL AND a.extension IS NULL
  AND (a.name = b.name OR (b.first <= a.number AND a.number <= b.last) OR (b.first <= a.first AND a.first <= b.last))
RETURN a, owner, b;

// rule: missing-proto-declaration
// message: {r.path} needs {r.name}, which does not exist
// A merge may restore a deleted node for the sake of an edge, but not its path.
MATCH (r:ProtoTypeUse|ProtoImport)
WHERE r.external IS NULL AND r.fixture IS NULL
  AND NOT EXISTS { (r)-[:REFERS_TO]->(target) WHERE target.path IS NOT NULL }
RETURN r;
