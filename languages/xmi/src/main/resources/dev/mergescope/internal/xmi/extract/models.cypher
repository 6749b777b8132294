// rule: dangling-reference
// message: the {d.feature} of {e} is {d.href}, which does not exist
MATCH (e)-->(d:DanglingReference {missing: 'element'}) RETURN e, d
UNION
MATCH (e)-[:hasDefect]->(d:ModelDefect {kind: 'dangling-reference'}) RETURN e, d;

// rule: missing-project
// severity: warning
// message: the {d.feature} of {e} is {d.href}, and the repository has no such file
MATCH (e)-->(d:DanglingReference {missing: 'project'}) RETURN e, d;

// rule: stale-link
// message: the {d.feature} of {e} is {d.href}, but that element is in another file
MATCH (e)-[:staleLink]->(d:DanglingReference) RETURN e, d
UNION
MATCH (e)-[:hasDefect]->(d:ModelDefect {kind: 'stale-link'}) RETURN e, d;

// rule: two-containers
// message: {e} is in both {a} and {b}
MATCH (a)<-[:eContainer]-(e)-[:eContainer]->(b) RETURN e, a, b;

// rule: containment-cycle
// message: {e} contains itself
MATCH (e)-[:eContainer*]->(e) RETURN e;

// rule: duplicate-id
// message: {a} has the same id as {b}
MATCH (a)-[:hasIdOf]->(b) RETURN a, b;
