// rule: $rule
// message: {a} overlaps the reservation {b}
MATCH (b:ProtoReservation)-[:DECLARED_IN]->(owner)<-[:DECLARED_IN]-(a:ProtoField|ProtoEnumValue|ProtoReservation)
WHERE a.fixture IS NULL AND a.extension IS NULL
  AND (a.name = b.name OR (b.first <= a.number AND a.number <= b.last) OR (b.first <= a.first AND a.first <= b.last))
RETURN a, owner, b;
