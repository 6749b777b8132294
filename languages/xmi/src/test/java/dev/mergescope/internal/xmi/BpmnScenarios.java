package dev.mergescope.internal.xmi;

import java.util.List;
import java.util.Map;

/** Merges of BPMN processes. */
final class BpmnScenarios {
    private static final String CALL = "<userTask id='call' name='Call'/>\n";
    private static final String FLOW = "<sequenceFlow id='flow' sourceRef='start' targetRef='end'/>";
    private static final String PLANE = "<di:BPMNPlane id='plane' bpmnElement='refund'>";
    private static final String FIRST = "<di:BPMNShape id='start_di' bpmnElement='start'/>";
    private static final String SHAPE = "<di:BPMNShape id='%s' bpmnElement='call'/>";
    private static final String LATE = "<boundaryEvent id='late' name='Late' attachedToRef='call'/>";
    private static final String INNER = "<subProcess id='inner' name='Inner'>";
    private static final Map<String, String> BASE = Map.of(
            "refund.bpmn",
            "<definitions xmlns='http://www.omg.org/spec/BPMN/20100524/MODEL' xmlns:di='http://www.omg.org/spec/BPMN/20100524/DI' id='all'>\n"
                    + "<process id='refund' name='Refund'>\n" + CALL + "<startEvent id='start' name='Start'/>\n"
                    + INNER + "\n</subProcess>\n<endEvent id='end' name='End'>\n</endEvent>\n" + FLOW
                    + "\n</process>\n<di:BPMNDiagram id='diagram'>\n" + PLANE + "\n" + FIRST
                    + "\n</di:BPMNPlane>\n</di:BPMNDiagram>\n</definitions>\n");
    private static final String TO_CALL = "<sequenceFlow id='more' sourceRef='start' targetRef='call'/>";

    private BpmnScenarios() {}

    static List<ModelScenario> processes() {
        return List.of(
                new ModelScenario("bpmn-flow", BASE)
                        .replace(CALL, "")
                        .andRight()
                        .after(FLOW, TO_CALL)
                        .gives(
                                "error right links SequenceFlow \"Start → Call\" ... to UserTask \"Call\" ..., which left deletes ..."),
                new ModelScenario("bpmn-boundary", BASE)
                        .replace(CALL, "")
                        .andRight()
                        .after(FLOW, LATE)
                        .gives("error right links BoundaryEvent \"Late\" ... to UserTask \"Call\" ..."),
                new ModelScenario("bpmn-shape", BASE)
                        .replace(CALL, "")
                        .andRight()
                        .after(FIRST, SHAPE.formatted("a"))
                        .gives("error right links BPMNShape \"Call\" ..."),
                new ModelScenario("bpmn-drawn-twice", BASE)
                        .after(PLANE, SHAPE.formatted("a"))
                        .andRight()
                        .after(FIRST, SHAPE.formatted("b"))
                        .gives("warning UserTask \"Call\" ... is drawn twice ..."),
                new ModelScenario("bpmn-moved-inside", BASE)
                        .replace(CALL, "")
                        .after(INNER, CALL.strip())
                        .andRight()
                        .after(FLOW, TO_CALL + "\n" + LATE)
                        .gives(
                                "error BoundaryEvent \"Late\" ... but its activity UserTask \"Call\" ... is in SubProcess \"Inner\" ...")
                        .gives(
                                "error SequenceFlow ... but its end UserTask \"Call\" ... is in SubProcess \"Inner\" ..."),
                new ModelScenario("bpmn-flow-redirected", BASE)
                        .replace("targetRef='end'", "targetRef='call'")
                        .andRight()
                        .after("name='End'>", "<incoming>flow</incoming>")
                        .gives(
                                "warning EndEvent \"End\" ... lists SequenceFlow ..., which has that end at UserTask \"Call\" ..."));
    }

    static List<ModelScenario> newTypesAndIds() {
        return List.of(
                new ModelScenario("bpmn-retyped", BASE)
                        .replace("userTask", "serviceTask")
                        .andRight()
                        .after(FLOW, LATE),
                new ModelScenario("bpmn-boundary-of-a-gateway", BASE)
                        .replace("userTask", "parallelGateway")
                        .andRight()
                        .after(FLOW, LATE)
                        .gives(
                                "error the attachedToRef of BoundaryEvent \"Late\" ... is ParallelGateway \"Call\" ..., which is no activity; right adds it, and left changes the type ..."),
                new ModelScenario("bpmn-flow-into-a-start", BASE)
                        .replace("userTask", "startEvent")
                        .andRight()
                        .after(FLOW, TO_CALL)
                        .gives(
                                "warning SequenceFlow ... enters an event that takes no flow; right adds it, and left changes the type of UserTask \"Call\" ..."),
                new ModelScenario("bpmn-plane-of-another-process", BASE)
                        .replace("<process id='refund'", "<process id='repay'")
                        .gives("warning the bpmnElement of BPMNPlane ... is missing from refund.bpmn"),
                new ModelScenario("bpmn-other-id", BASE)
                        .replace("id='call'", "id='phone'")
                        .andRight()
                        .after(FLOW, LATE)
                        .gives("error right links BoundaryEvent ..., which left gives another id ..."),
                new ModelScenario("bpmn-renamed", BASE)
                        .replace("'Call'", "'Phone'")
                        .andRight()
                        .after(FLOW, LATE));
    }
}
