// rule: $rule
// message: {r.name} is missing, and {r.path} needs it
// A merge may restore a deleted node for the sake of an edge, but not its path.
MATCH (r:$labels)
WHERE r.external IS NULL AND r.fixture IS NULL
  AND NOT EXISTS { (r)-[:REFERS_TO]->(target) WHERE target.path IS NOT NULL }
RETURN r;
