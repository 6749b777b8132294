package dev.mergescope.internal.xmi.defects;

import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ToolVocabulary;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Reads the names that a list of Sirius, or the signatures that a class of UML, has a second time. */
record RepeatedNames(ModelFile file, Consumer<Defect> out) {
    private static final Set<String> KEYED_BY_NAME = ToolVocabulary.words("sirius keyed lists");

    private record Signature(ModelItem owner, String feature, String name, List<Set<String>> parameterTypes) {}

    void read() {
        Map<Signature, ModelItem> seen = new HashMap<>();
        for (ModelItem item : file.document.items()) {
            boolean keyed = file.document.isViewpoint && item.eClass == null && KEYED_BY_NAME.contains(item.feature);
            // To UML, the result is a parameter too.
            List<Set<String>> parameters = !item.handle.type().equals("uml:Operation")
                    ? List.of()
                    : file.document.children(item, "ownedParameter").stream()
                            .map(parameter -> parameter.targetsOf("type"))
                            .toList();
            if (item.parent == null
                    || (!keyed && parameters.isEmpty())
                    || item.text("name").isEmpty()) {
                continue;
            }
            ModelItem first =
                    seen.putIfAbsent(new Signature(item.parent, item.feature, item.text("name"), parameters), item);
            if (first != null && item.original == null) {
                out.accept(Defect.of(
                        keyed ? "sirius-duplicate-name" : "uml-duplicate-operation",
                        new Placed(file, item),
                        item.text("name"),
                        "{1} and {0} have the same name" + (keyed ? "" : " and parameter types") + " in {2}",
                        new Placed(file, first),
                        new Placed(file, item.parent)));
            }
        }
    }
}
