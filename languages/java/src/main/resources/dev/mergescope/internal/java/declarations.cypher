// rule: unique-return-type
// message: {m} returns both {a} and {b}
MATCH (a:Type)<-[:returns]-(m:Method)-[:returns]->(b:Type)
WHERE m.language IS NULL
RETURN m, a, b;

// rule: duplicate-member
// message: {first} is declared twice
MATCH (second:Member)-[:duplicates]->(first:Member)
RETURN second, first;

// rule: duplicate-type
// message: {t} is declared in both {a.path} and {b.path}
MATCH (a:File)-[:declares]->(t:Type)<-[:declares]-(b:File)
WHERE a.language IS NULL AND b.language IS NULL
RETURN t, a, b;
