// rule: module-cycle
// message: {m.name} requires itself
MATCH (m:BuildModule)-[:requiresModule*]->(m)
RETURN m;

// rule: missing-parent
// message: {m.name} names the parent {p.name}, which is not there
MATCH (m:BuildModule)-[:hasParent|externalParent]->(p {missing: true})
RETURN m, p;

// rule: missing-module
// message: {m.name} names the module {other.name}, which is not there
MATCH (m:BuildModule)-[:aggregates|requiresModule|usesModule|externalModule]->(other {missing: true})
RETURN m, other;

// rule: missing-script
// message: {m.name} applies {s.name}, which is not there
MATCH (m:BuildModule)-[:appliesScript|externalScript]->(s {missing: true})
RETURN m, s;

// rule: missing-alias
// message: {m.name} uses {a.name}, which the catalog does not have
MATCH (m:BuildModule)-[:usesAlias|externalAlias]->(a {missing: true})
RETURN m, a;
