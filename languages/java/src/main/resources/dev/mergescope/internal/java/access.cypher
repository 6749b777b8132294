// rule: private-access
// message: {user} uses {target}, which is private
MATCH (user:Member)-[:calls|reads|writes]->(target:Member {visibility: 'private'})
WHERE NOT user.owner STARTS WITH target.privateTo AND user.language IS NULL AND target.language IS NULL
RETURN user, target;

// rule: package-access
// message: {user} uses {target}, which is visible only in its package
MATCH (user:Member)-[:calls|reads|writes|uses]->(target {visibility: 'package'})
WHERE user.package <> target.package AND target.implicit IS NULL AND user.language IS NULL
RETURN user, target;

// rule: final-assignment
// message: {m} assigns {f}, which is final
MATCH (m:Method)-[:writes]->(f:Field {final: true})
WHERE m.language IS NULL AND f.language IS NULL
RETURN m, f;
