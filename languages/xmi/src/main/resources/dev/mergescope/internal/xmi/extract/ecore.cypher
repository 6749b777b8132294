// rule: ecore-inheritance-cycle
// message: {c} is its own supertype
MATCH (c:EClass)-[:eSuperTypes*]->(c) RETURN c;

// rule: ecore-duplicate-classifier
// message: {a} and {b} have the same name in {p}
MATCH (a:EClassifier)<-[:eClassifiers]-(p:EPackage)-[:eClassifiers]->(b:EClassifier)
WHERE a.name = b.name
RETURN a, b, p;

// rule: ecore-duplicate-feature
// message: {c} has both {a} and {b}
MATCH (a)<-[:eStructuralFeatures]-(c:EClass)-[:eStructuralFeatures]->(b)
WHERE a.name = b.name
RETURN c, a, b
UNION
MATCH (a)<-[:eStructuralFeatures]-(c:EClass)-[:eSuperTypes*]->(:EClass)-[:eStructuralFeatures]->(b)
WHERE a.name = b.name
RETURN c, a, b
UNION
MATCH (c:EClass)-[:eSuperTypes*]->(x:EClass)-[:eStructuralFeatures]->(a)
MATCH (c)-[:eSuperTypes*]->(y:EClass)-[:eStructuralFeatures]->(b)
WHERE a.name = b.name AND COUNT { (c)-[:eSuperTypes]->() } > 1
  AND NOT (x)-[:eSuperTypes*]->(y) AND NOT (y)-[:eSuperTypes*]->(x)
RETURN c, a, b;

// rule: ecore-two-ids
// message: a class gets two ID attributes, {a} and {b}
MATCH (a:EAttribute {iD: true}), (b:EAttribute {iD: true})
WHERE EXISTS { MATCH (a)<-[:eStructuralFeatures]-()<-[:eSuperTypes*0..]-()-[:eSuperTypes*0..]->()-[:eStructuralFeatures]->(b) }
RETURN a, b;

// rule: ecore-duplicate-literal
// message: {a} and {b} have the same name or text in {e}
MATCH (a:EEnumLiteral)<-[:eLiterals]-(e:EEnum)-[:eLiterals]->(b:EEnumLiteral)
WHERE a.name = b.name OR a.literal = b.literal OR (a.literal = b.name AND b.literal IS NULL)
RETURN a, b, e;

// rule: ecore-missing-type
// message: {f} has no type
MATCH (f:EStructuralFeature)
WHERE NOT (f)-[:eType]->() AND NOT (f)-[:eGenericType]->()
RETURN f;

// rule: ecore-bounds
// message: the lower bound of {f} is above its upper bound
MATCH (f:ETypedElement) WHERE f.upperBound >= 0 AND f.lowerBound > f.upperBound RETURN f;

// rule: ecore-concrete-interface
// message: {c} is an interface but not abstract
MATCH (c:EClass {interface: true, abstract: false}) RETURN c;

// rule: ecore-one-way-opposite
// message: the opposite of {a} is {b}, but not the other way round
MATCH (a:EReference)-[:eOpposite]->(b:EReference) WHERE NOT (b)-[:eOpposite]->(a) RETURN a, b;

// rule: ecore-foreign-opposite
// message: the opposite of {a} is {b}, which its type {t} does not have
MATCH (t:EClass)<-[:eType]-(a:EReference)-[:eOpposite]->(b:EReference)
WHERE NOT EXISTS { MATCH (t)-[:eSuperTypes*0..]->()-[:eStructuralFeatures]->(b) }
RETURN a, b, t;

// rule: ecore-container-opposite
// message: {b} is the opposite of the containment {a}, so it must hold one element and not contain it
MATCH (a:EReference {containment: true})-[:eOpposite]->(b:EReference)
WHERE b.containment = true OR b.upperBound <> 1
RETURN a, b;
