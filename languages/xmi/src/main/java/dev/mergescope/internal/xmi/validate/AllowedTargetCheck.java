package dev.mergescope.internal.xmi.validate;

import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds the links of Archi and BPMN to an element that the tool does not allow there. These come from a change of type,
 * which makes another node in the graph, so no rule in Cypher sees the link and the new type together.
 */
record AllowedTargetCheck(Links links, ModelFile file, Consumer<Fault> out) {
    private static final Set<String> RESTRICTED = Set.of("profiles", "attachedToRef", "sourceRef", "targetRef");

    void run() {
        if (!file.document.dialect.isArchi() && file.document.dialect != XmlDialect.BPMN) {
            return;
        }
        for (ModelItem item : file.document.items()) {
            for (Reference reference : item.references()) {
                if (RESTRICTED.contains(reference.feature())
                        && links.follow(file, reference) instanceof Links.Found found) {
                    check(new Placed(file, item), reference.feature(), found.placed());
                }
            }
        }
    }

    private void check(Placed at, String feature, Placed target) {
        String own = TypeNames.simple(at.item().handle.type());
        String type = TypeNames.simple(target.item().handle.type());
        String concept = target.item().text("conceptType");
        if (feature.equals("profiles") && !concept.isEmpty() && !concept.equals(own)) {
            out.accept(fault(LoadRule.ARCHI_SPECIALIZATION_TYPE, at, target, " has ", ", which is for a " + concept));
        } else if (feature.equals("attachedToRef") && type.matches(".*(Gateway|Event)")) {
            out.accept(fault(LoadRule.WRONG_TYPE, at, target, " is attached to ", ", which is no activity"));
        } else if (own.equals("SequenceFlow") && feature.equals("sourceRef") && type.equals("EndEvent")) {
            out.accept(fault(LoadRule.BPMN_FLOW_DIRECTION, at, target, " leaves ", ", where the process ends")
                    .asWarning());
        } else if (own.equals("SequenceFlow") && feature.equals("targetRef") && type.matches("(Start|Boundary)Event")) {
            out.accept(fault(LoadRule.BPMN_FLOW_DIRECTION, at, target, " enters ", ", which takes no flow")
                    .asWarning());
        }
    }

    private static Fault fault(LoadRule rule, Placed at, Placed target, String verb, String reason) {
        return Fault.of(
                rule.ruleName(),
                at,
                verb + target.item().handle.key(),
                new Fault.Declared(List.of(), Optional.of(target)),
                (element, other) -> element + verb + other + reason);
    }
}
