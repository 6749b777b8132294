// The reader records a ModelDefect where a file does not fit its metamodel or its tool.

// rule: unknown-class
// message: {e} names the class {d.detail}, which its package does not have
MATCH (e)-[:hasDefect]->(d:ModelDefect {kind: 'unknown-class'}) RETURN e, d;

// rule: abstract-class
// message: {e} is of the abstract class {d.detail}
MATCH (e)-[:hasDefect]->(d:ModelDefect {kind: 'abstract-class'}) RETURN e, d;

// rule: unknown-feature
// message: {e} sets {d.detail}, which its class does not have
MATCH (e)-[:hasDefect]->(d:ModelDefect {kind: 'unknown-feature'}) RETURN e, d;

// rule: not-contained
// message: {e} holds an element in {d.detail}, which is no containment
MATCH (e)-[:hasDefect]->(d:ModelDefect {kind: 'not-contained'}) RETURN e, d;

// rule: read-only-feature
// message: {e} sets {d.detail}, which is not changeable
MATCH (e)-[:hasDefect]->(d:ModelDefect {kind: 'read-only-feature'}) RETURN e, d;

// rule: unresolved-proxy
// message: the {d.detail} of {e} is in another file, but that reference follows no such link
MATCH (e)-[:hasDefect]->(d:ModelDefect {kind: 'unresolved-proxy'}) RETURN e, d;

// rule: invalid-value
// message: {e} has a value that its type does not take: {d.detail}
MATCH (e)-[:hasDefect]->(d:ModelDefect {kind: 'invalid-value'}) RETURN e, d;

// rule: wrong-type
// message: {e} has a container or a target that does not fit: {d.detail}
MATCH (e)-[:hasDefect]->(d:ModelDefect {kind: 'wrong-type'}) RETURN e, d;

// rule: value-count
// message: {e} has too many or too few {d.detail}
MATCH (e)-[:hasDefect]->(d:ModelDefect {kind: 'value-count'}) RETURN e, d;

// rule: archi-specialization-type
// message: {e} has a specialization that is for another type
MATCH (e)-[:hasDefect]->(d:ModelDefect {kind: 'archi-specialization-type'}) RETURN e, d;

// rule: coarchi-missing-folder
// message: coArchi would not load {e}, whose folder has no folder.xml
MATCH (e)-[:hasDefect]->(d:ModelDefect {kind: 'coarchi-missing-folder'}) RETURN e, d;

// rule: sirius-duplicate-name
// message: {e} is not the first in its list with the name {d.detail}
MATCH (e)-[:hasDefect]->(d:ModelDefect {kind: 'sirius-duplicate-name'}) RETURN e, d;

// rule: uml-duplicate-operation
// severity: warning
// message: {e} has the same name and parameter types as an earlier operation
MATCH (e)-[:hasDefect]->(d:ModelDefect {kind: 'uml-duplicate-operation'}) RETURN e, d;
