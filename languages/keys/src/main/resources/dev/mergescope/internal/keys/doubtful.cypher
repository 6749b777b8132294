// rule: unresolved-reference
// severity: note
// message: {r.path} needs {r.name}, which is not in the repository
// A library may have it. It is reported if a merge loses it, under the name of its format's rule.
MATCH (r:MigrationParent|LiquibaseInclude|ProtoTypeUse|ProtoImport|NameUse)
WHERE r.unresolved IS NOT NULL AND (r.external IS NOT NULL OR r.fixture IS NOT NULL)
RETURN r;

// rule: duplicate-in-fixture
// severity: note
// message: {a.name} in {a.path} and {b.name} in {b.path} take the same key
// A fixture may be broken on purpose. It is reported if a merge breaks it, under the name of its format's rule.
MATCH (a)-[:TAKES_KEY]->(key)<-[:TAKES_KEY]-(b)
WHERE a.fixture IS NOT NULL
RETURN a, key, b;

// rule: reserved-in-fixture
// severity: note
// message: {a} overlaps the reservation {b}
// It is reported if a merge breaks the fixture, as reserved-in-proto.
MATCH (b:ProtoReservation)-[:DECLARED_IN]->(owner)<-[:DECLARED_IN]-(a:ProtoField|ProtoEnumValue|ProtoReservation)
WHERE a.fixture IS NOT NULL AND a.extension IS NULL
  AND (a.name = b.name OR (b.first <= a.number AND a.number <= b.last) OR (b.first <= a.first AND a.first <= b.last))
RETURN a, owner, b;
