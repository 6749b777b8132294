// The constraints of a metamodel's feature. DerivedRules fills in the variables.

// template: bound
// rule: $rule
// message: {e} has $amount $feature
MATCH (e:`$class`) WHERE COUNT { (e)-[:`$feature`]->() } $comparison$stillSo
RETURN e;

// template: required
// rule: $rule
// message: {e} has no $feature
MATCH (e:`$class`) WHERE e.`$feature` IS NULL$stillSo
RETURN e;

// template: keys
// rule: $rule
// message: {a} and {b} in {e} have the same $keys
MATCH (a:ModelElement)<-[:`$feature`]-(e:`$class`)-[:`$feature`]->(b:ModelElement) WHERE $comparison$stillSo
RETURN a, b, e;

// template: id
// rule: $rule
// message: {a} and {b} have the same $feature
MATCH (a:`$class`), (b:`$class`) WHERE a.`$feature` = b.`$feature`
  AND EXISTS { MATCH (a)-[:eContainer*0..]->()<-[:eContainer*0..]-(b) }$stillSo
RETURN a, b;
