// rule: duplicate-key
// severity: warning
// message: {a.path} has the key {a.key} twice
MATCH (a)-[:TAKES_KEY]->(key:ConfigKeyName)<-[:TAKES_KEY]-(b)
WHERE a.fixture IS NULL AND b.fixture IS NULL
RETURN a, key, b;
