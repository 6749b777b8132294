// rule: uml-generalization-cycle
// message: {c} inherits from itself
MATCH (c)-[:generalization]->(g)
WHERE (g)-[:general|generalization*]->(c)
RETURN c;

// rule: uml-duplicate-name
// severity: warning
// message: {a} and {b} have the same name in {n}
MATCH (a)<-[:packagedElement|nestedClassifier|ownedAttribute|ownedLiteral|ownedOperation|subvertex]-(n)
MATCH (n)-[:packagedElement|nestedClassifier|ownedAttribute|ownedLiteral|ownedOperation|subvertex]->(b)
WHERE a.name = b.name AND a.name <> '' AND (
  (a:`uml:Class`|`uml:Component` AND b:`uml:Class`|`uml:Component`)
  OR (a:`uml:DataType`|`uml:Enumeration`|`uml:PrimitiveType` AND b:`uml:DataType`)
  OR (a:`uml:Property`|`uml:Port` AND b:`uml:Property`|`uml:Port`)
  OR (a:`uml:Activity` AND b:`uml:Activity`)
  OR (a:`uml:StateMachine` AND b:`uml:StateMachine`)
  OR (a:`uml:State` AND b:`uml:State`)
  OR (a:`uml:Operation` AND b:`uml:Operation` AND NOT (a)-[:ownedParameter]->() AND NOT (b)-[:ownedParameter]->())
  OR (a:`uml:Package` AND b:`uml:Package`)
  OR (a:`uml:Interface` AND b:`uml:Interface`)
  OR (a:`uml:Enumeration` AND b:`uml:Enumeration`)
  OR (a:`uml:EnumerationLiteral` AND b:`uml:EnumerationLiteral`)
  OR (a:`uml:PrimitiveType` AND b:`uml:PrimitiveType`)
  OR (a:`uml:Signal` AND b:`uml:Signal`)
  OR (a:`uml:Actor` AND b:`uml:Actor`)
  OR (a:`uml:UseCase` AND b:`uml:UseCase`)
  OR (a:`uml:Stereotype` AND b:`uml:Stereotype`))
RETURN a, b, n;

// rule: uml-stereotype-twice
// severity: warning
// message: {e} has a stereotype twice: {a} and {b}
MATCH (a:StereotypeApplication)-[x]->(e:ModelElement)<-[y]-(b:StereotypeApplication)
WHERE a.appliedStereotype = b.appliedStereotype AND type(x) = a.baseFeature AND type(y) = b.baseFeature
RETURN e, a, b;

// rule: uml-stereotype-without-base
// severity: warning
// message: the stereotype {s} is applied to nothing
MATCH (s:StereotypeApplication)
WHERE s.baseFeature IS NULL
RETURN s;
