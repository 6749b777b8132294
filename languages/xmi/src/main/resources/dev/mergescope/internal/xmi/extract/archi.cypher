// rule: archi-connection-ends
// message: {c} has an end at {shown}, but its relationship has that end at {meant}
MATCH (shown)<-[:archimateElement|archimateRelationship]-()<-[:source]-(c)-[:archimateRelationship]->()-[:source]->(meant)
WHERE NOT shown:DanglingReference|ExternalElement AND NOT meant:DanglingReference|ExternalElement
RETURN c, shown, meant
UNION
MATCH (shown)<-[:archimateElement|archimateRelationship]-()<-[:target]-(c)-[:archimateRelationship]->()-[:target]->(meant)
WHERE NOT shown:DanglingReference|ExternalElement AND NOT meant:DanglingReference|ExternalElement
RETURN c, shown, meant;

// rule: archi-duplicate-feature
// severity: warning
// message: {e} has {a} twice
MATCH (a:`archimate:Feature`)<-[:features]-(e)-[:features]->(b:`archimate:Feature`)
WHERE a.name = b.name
RETURN e, a, b;

// rule: archi-duplicate-specialization
// severity: warning
// message: {a} and {b} have the same name and are for the same type
MATCH (a:`archimate:Profile`)<-[:profiles]-(m:`archimate:ArchimateModel`)-[:profiles]->(b:`archimate:Profile`)
WHERE a.name = b.name AND a.conceptType = b.conceptType
RETURN a, b;
