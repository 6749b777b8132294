// rule: consistent-override
// message: {m} returns {a}, but overrides {n}, which returns {b}
MATCH (a:Type)<-[:returns]-(m:Method)-[:overrides]->(n:Method)-[:returns]->(b:Type)
WHERE m.language IS NULL AND n.language IS NULL AND (a.kind = 'primitive' OR b.kind = 'primitive'
  OR (b.external IS NULL AND NOT EXISTS {
    MATCH (a)-[:extends|implements*0..]->(above:Type)
    WHERE above = b OR above.external = true OR above.language = 'kotlin'
  }))
RETURN m, n, a, b;

// rule: final-override
// message: {m} overrides {n}, which is final
MATCH (m:Method)-[:overrides]->(n:Method {final: true})
WHERE m.language IS NULL AND n.language IS NULL
RETURN m, n;

// rule: weaker-override
// message: {m} is less visible than {n}, which it overrides
MATCH (m:Method)-[:overrides]->(n:Method)
WHERE m.language IS NULL
  AND ((m.visibility IN ['package', 'private'] AND n.visibility IN ['public', 'protected'])
    OR (m.visibility = 'protected' AND n.visibility = 'public'))
RETURN m, n;

// rule: override-of-nothing
// message: {m} is marked @Override, but overrides nothing
MATCH (t:Type)-[:declares]->(m:Method)-[:annotatedWith]->(:Type {name: 'Override'})
WHERE t.kind <> 'record'
  AND NOT (m)-[:overrides]->(:Method)
  AND NOT EXISTS {
    MATCH (t)-[:extends|implements*]->(above:Type)
    WHERE above.external = true OR above.lombok = true OR above.language = 'kotlin'
  }
RETURN t, m;
