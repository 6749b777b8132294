package dev.mergescope.internal.xmi;

import java.util.List;
import java.util.Map;

/** Merges of BPMN processes. */
final class BpmnScenarios {
    private BpmnScenarios() {}

    static List<ModelScenario> processes() {
        String call = "<userTask id='call' name='Call'/>\n";
        String flow = "<sequenceFlow id='flow' sourceRef='start' targetRef='end'/>";
        String plane = "<di:BPMNPlane id='plane' bpmnElement='refund'>";
        String first = "<di:BPMNShape id='start_di' bpmnElement='start'/>";
        String shape = "<di:BPMNShape id='%s' bpmnElement='call'/>";
        String late = "<boundaryEvent id='late' name='Late' attachedToRef='call'/>";
        String inner = "<subProcess id='inner' name='Inner'>";
        Map<String, String> base = Map.of(
                "refund.bpmn",
                "<definitions xmlns='http://www.omg.org/spec/BPMN/20100524/MODEL' xmlns:di='http://www.omg.org/spec/BPMN/20100524/DI' id='all'>\n"
                        + "<process id='refund' name='Refund'>\n" + call + "<startEvent id='start' name='Start'/>\n"
                        + inner + "\n</subProcess>\n<endEvent id='end' name='End'>\n</endEvent>\n" + flow
                        + "\n</process>\n<di:BPMNDiagram id='diagram'>\n" + plane + "\n" + first
                        + "\n</di:BPMNPlane>\n</di:BPMNDiagram>\n</definitions>\n");
        String toCall = "<sequenceFlow id='more' sourceRef='start' targetRef='call'/>";
        return List.of(
                new ModelScenario("bpmn-flow", base)
                        .replace(call, "")
                        .andRight()
                        .after(flow, toCall)
                        .gives(
                                "error right links SequenceFlow \"Start → Call\" ... to UserTask \"Call\" ..., which left deletes ..."),
                new ModelScenario("bpmn-boundary", base)
                        .replace(call, "")
                        .andRight()
                        .after(flow, late)
                        .gives("error right links BoundaryEvent \"Late\" ... to UserTask \"Call\" ..."),
                new ModelScenario("bpmn-shape", base)
                        .replace(call, "")
                        .andRight()
                        .after(first, shape.formatted("a"))
                        .gives("error right links BPMNShape \"Call\" ..."),
                new ModelScenario("bpmn-drawn-twice", base)
                        .after(plane, shape.formatted("a"))
                        .andRight()
                        .after(first, shape.formatted("b"))
                        .gives("warning UserTask \"Call\" ... is drawn twice ..."),
                new ModelScenario("bpmn-moved-inside", base)
                        .replace(call, "")
                        .after(inner, call.strip())
                        .andRight()
                        .after(flow, toCall + "\n" + late)
                        .gives(
                                "error BoundaryEvent \"Late\" ... but its activity UserTask \"Call\" ... is in SubProcess \"Inner\" ...")
                        .gives(
                                "error SequenceFlow ... but its end UserTask \"Call\" ... is in SubProcess \"Inner\" ..."),
                new ModelScenario("bpmn-flow-redirected", base)
                        .replace("targetRef='end'", "targetRef='call'")
                        .andRight()
                        .after("name='End'>", "<incoming>flow</incoming>")
                        .gives(
                                "warning EndEvent \"End\" ... lists SequenceFlow ..., which has that end at UserTask \"Call\" ..."),
                new ModelScenario("bpmn-retyped", base)
                        .replace("userTask", "serviceTask")
                        .andRight()
                        .after(flow, late),
                new ModelScenario("bpmn-boundary-of-a-gateway", base)
                        .replace("userTask", "parallelGateway")
                        .andRight()
                        .after(flow, late)
                        .gives(
                                "error BoundaryEvent \"Late\" ... is attached to ParallelGateway \"Call\" ..., which is no activity; right adds it, and left changes the type ..."),
                new ModelScenario("bpmn-flow-into-a-start", base)
                        .replace("userTask", "startEvent")
                        .andRight()
                        .after(flow, toCall)
                        .gives("warning SequenceFlow ... enters StartEvent \"Call\" ..., which takes no flow; ..."),
                new ModelScenario("bpmn-plane-of-another-process", base)
                        .replace("<process id='refund'", "<process id='repay'")
                        .gives("warning the bpmnElement of BPMNPlane ... is missing from refund.bpmn"),
                new ModelScenario("bpmn-other-id", base)
                        .replace("id='call'", "id='phone'")
                        .andRight()
                        .after(flow, late)
                        .gives("error right links BoundaryEvent ..., which left gives another id ..."),
                new ModelScenario("bpmn-renamed", base)
                        .replace("'Call'", "'Phone'")
                        .andRight()
                        .after(flow, late));
    }
}
