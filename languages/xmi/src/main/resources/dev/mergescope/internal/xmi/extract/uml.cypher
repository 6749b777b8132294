// rule: uml-generalization-cycle
// message: {c} inherits from itself
MATCH (c)-[:generalization]->(g)
WHERE (g)-[:general|generalization*]->(c)
RETURN c;

// rule: uml-duplicate-name
// severity: warning
// message: {a} and {b} have the same name in {n}
MATCH (a)<-[:packagedElement|nestedClassifier|ownedBehavior|ownedAttribute|ownedLiteral|ownedOperation|subvertex]-(n)
MATCH (n)-[:packagedElement|nestedClassifier|ownedBehavior|ownedAttribute|ownedLiteral|ownedOperation|subvertex]->(b)
WHERE a.name = b.name AND a.name <> '' AND (
  (a:`uml:Operation` AND b:`uml:Operation` AND NOT (a)-[:ownedParameter]->() AND NOT (b)-[:ownedParameter]->())
  OR (a:`uml:Class` AND b:`uml:Class`|`uml:Component`|`uml:AssociationClass`|`uml:Node`|`uml:Device`|`uml:ExecutionEnvironment`|`uml:Stereotype`)
  OR (a:`uml:Class` AND b:`uml:Activity`|`uml:Interaction`|`uml:StateMachine`|`uml:OpaqueBehavior`)
  OR (a:`uml:DataType` AND b:`uml:DataType`|`uml:Enumeration`|`uml:PrimitiveType`)
  OR (a:`uml:Property` AND b:`uml:Property`|`uml:Port`)
  OR (a:`uml:Package` AND b:`uml:Package`|`uml:Model`|`uml:Profile`)
  OR (a:`uml:Association` AND b:`uml:Association`|`uml:AssociationClass`)
  OR (a:`uml:Node` AND b:`uml:Node`|`uml:Device`|`uml:ExecutionEnvironment`)
  OR (a:`uml:Activity` AND b:`uml:Activity`)
  OR (a:`uml:Actor` AND b:`uml:Actor`)
  OR (a:`uml:Artifact` AND b:`uml:Artifact`)
  OR (a:`uml:AssociationClass` AND b:`uml:AssociationClass`)
  OR (a:`uml:Collaboration` AND b:`uml:Collaboration`)
  OR (a:`uml:Component` AND b:`uml:Component`)
  OR (a:`uml:Device` AND b:`uml:Device`)
  OR (a:`uml:Enumeration` AND b:`uml:Enumeration`)
  OR (a:`uml:EnumerationLiteral` AND b:`uml:EnumerationLiteral`)
  OR (a:`uml:ExecutionEnvironment` AND b:`uml:ExecutionEnvironment`)
  OR (a:`uml:InformationItem` AND b:`uml:InformationItem`)
  OR (a:`uml:InstanceSpecification` AND b:`uml:InstanceSpecification`)
  OR (a:`uml:Interaction` AND b:`uml:Interaction`)
  OR (a:`uml:Interface` AND b:`uml:Interface`)
  OR (a:`uml:Model` AND b:`uml:Model`)
  OR (a:`uml:OpaqueBehavior` AND b:`uml:OpaqueBehavior`)
  OR (a:`uml:Port` AND b:`uml:Port`)
  OR (a:`uml:PrimitiveType` AND b:`uml:PrimitiveType`)
  OR (a:`uml:Signal` AND b:`uml:Signal`)
  OR (a:`uml:State` AND b:`uml:State`)
  OR (a:`uml:StateMachine` AND b:`uml:StateMachine`)
  OR (a:`uml:Stereotype` AND b:`uml:Stereotype`)
  OR (a:`uml:UseCase` AND b:`uml:UseCase`))
RETURN a, b, n;

// rule: uml-stereotype-twice
// severity: warning
// message: {e} has a stereotype twice: {a} and {b}
MATCH (a:StereotypeApplication)-[x]->(e)<-[y]-(b)
WHERE a.appliedStereotype = b.appliedStereotype AND type(x) = a.baseFeature AND type(y) = b.baseFeature
RETURN e, a, b;

// rule: uml-stereotype-without-base
// severity: warning
// message: the stereotype {s} is applied to nothing
MATCH (s:StereotypeApplication)
WHERE s.baseFeature IS NULL
RETURN s;
