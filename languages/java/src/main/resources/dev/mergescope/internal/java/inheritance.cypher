// rule: unique-superclass
// message: {c.name} extends both {a} and {b}
MATCH (a:Type)<-[:extends]-(c:Type {kind: 'class'})-[:extends]->(b:Type)
WHERE c.language IS NULL
RETURN c, a, b;

// rule: inheritance-cycle
// message: {t.name} inherits from itself
MATCH (t:Type)-[:extends*]->(t)
WHERE t.language IS NULL
RETURN t;

// rule: final-superclass
// message: {c.name} extends {s.name}, which is final
MATCH (c:Type)-[:extends]->(s:Type {final: true})
WHERE c.language IS NULL AND s.language IS NULL
RETURN c, s;

// rule: unimplemented-method
// message: {c.name} does not implement {m}
MATCH (c:Type {kind: 'class'})-[:extends|implements*]->(s:Type)-[:declares]->(m:Method {abstract: true})
WHERE c.abstract IS NULL AND c.lombok IS NULL AND c.language IS NULL
  AND NOT m.name IN ['equals', 'hashCode', 'toString']
  AND NOT EXISTS { MATCH (c)-[:extends|implements*]->(:Type {language: 'kotlin'}) }
  AND NOT EXISTS {
    MATCH (m)<-[:overrides]-(:Method)<-[:declares]-(:Type)<-[:extends|implements*0..]-(c)
  }
  AND NOT EXISTS {
    MATCH (c)-[:extends*]->(above:Type)
    WHERE above.external = true OR above.lombok = true
      OR NOT EXISTS { MATCH (above)-[:extends|implements*0..]->(s) }
  }
RETURN c, s, m;
