// rule: $rule
// severity: $severity
// message: {a.name} in {a.path} and {b.name} in {b.path} take the same key
MATCH (a)-[:TAKES_KEY]->(key:$labels)<-[:TAKES_KEY]-(b)
WHERE a.fixture IS NULL AND b.fixture IS NULL
RETURN a, key, b;
