package dev.mergescope.internal.xmi.validate;

import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds the siblings that a tool cannot tell apart, where no rule in Cypher could: the graph has neither the order of
 * parameters, nor two nodes for one name that each side adds.
 */
record NamesakeCheck(ModelFile file, Consumer<Fault> out) {
    /** The lists of a viewpoint whose key is the name. */
    private static final Set<String> KEYED_BY_NAME = ModelPaths.words("""
            ownedViewpoints ownedRepresentations ownedRepresentationExtensions additionalLayers filters nodeMappings
            containerMappings edgeMappings edgeMappingImports subNodeMappings subContainerMappings borderedNodeMappings
            subSections ownedTools""");

    void run() {
        Map<List<Object>, ModelItem> seen = new HashMap<>();
        for (ModelItem item : file.document.items()) {
            ModelItem owner = item.parent;
            boolean keyed = file.document.isViewpoint && item.eClass == null && KEYED_BY_NAME.contains(item.feature);
            List<Set<String>> parameters =
                    item.handle.type().equals("uml:Operation") ? parameterTypes(item) : List.of();
            if (owner == null
                    || (!keyed && parameters.isEmpty())
                    || item.text("name").isEmpty()) {
                continue;
            }
            ModelItem first = seen.putIfAbsent(List.of(owner, item.feature, item.text("name"), parameters), item);
            if (first != null && item.original == null) {
                Fault fault = Fault.of(
                        (keyed ? LoadRule.SIRIUS_DUPLICATE_NAME : LoadRule.UML_DUPLICATE_OPERATION).ruleName(),
                        new Placed(file, item),
                        item.text("name"),
                        new Fault.Twin(new Placed(file, first), Optional.of(new Placed(file, owner)), item.feature),
                        (element, other) -> other + " and " + element + " have the same name"
                                + (keyed ? "" : " and parameter types"));
                out.accept(keyed ? fault : fault.asWarning());
            }
        }
    }

    /** To UML, the result is a parameter too. */
    private List<Set<String>> parameterTypes(ModelItem operation) {
        return file.document.children(operation, "ownedParameter").stream()
                .map(parameter -> parameter.targetsOf("type"))
                .toList();
    }
}
