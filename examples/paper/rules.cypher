// rule: unique-superclass
// message: {c} extends both {a} and {b}
MATCH (c:Class)-[:superclass]->(a:Class), (c)-[:superclass]->(b:Class)
RETURN c, a, b;
