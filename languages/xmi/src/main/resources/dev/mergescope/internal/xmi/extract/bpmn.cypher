// A flow, a boundary event or a shape whose element is gone is a dangling-reference.

// rule: bpmn-flow-ends
// severity: warning
// message: {n} lists {f}, which has that end at {other}
MATCH (n)-[:incoming]->(f:`bpmn:SequenceFlow`)-[:targetRef]->(other)
WHERE NOT other:DanglingReference|ExternalElement
RETURN n, f, other
UNION
MATCH (n)-[:outgoing]->(f:`bpmn:SequenceFlow`)-[:sourceRef]->(other)
WHERE NOT other:DanglingReference|ExternalElement
RETURN n, f, other;

// rule: bpmn-flow-leaves-process
// message: {f} is in {here}, but its end {n} is in {there}
MATCH (here)<-[:eContainer]-(f:`bpmn:SequenceFlow`)-[:sourceRef|targetRef]->(n)-[:eContainer]->(there)
RETURN f, here, n, there;

// rule: bpmn-boundary-apart
// message: {e} is in {here}, but its activity {a} is in {there}
MATCH (here)<-[:eContainer]-(e:`bpmn:BoundaryEvent`)-[:attachedToRef]->(a)-[:eContainer]->(there)
RETURN e, here, a, there;

// rule: bpmn-drawn-twice
// severity: warning
// message: {e} is drawn twice in one diagram, as {a} and {b}
MATCH (a)<-[:BPMNShape|BPMNEdge]-(plane)-[:BPMNShape|BPMNEdge]->(b), (a)-[:bpmnElement]->(e)<-[:bpmnElement]-(b)
RETURN e, a, b;

// rule: bpmn-flow-direction
// severity: warning
// message: {e} leaves an end event, or enters an event that takes no flow
MATCH (e:`bpmn:SequenceFlow`)
WHERE (e)-[:sourceRef]->(:`bpmn:EndEvent`) OR (e)-[:targetRef]->(:`bpmn:StartEvent`|`bpmn:BoundaryEvent`)
RETURN e;
