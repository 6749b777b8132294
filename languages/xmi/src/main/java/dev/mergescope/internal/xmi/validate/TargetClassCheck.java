package dev.mergescope.internal.xmi.validate;

import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Finds the references of Ecore and of UML's stereotypes that lead to the wrong kind of element. */
record TargetClassCheck(Links links, ModelFile file, Consumer<Fault> out) {
    /** By a metaclass that stereotypes often extend, all those that specialise it. */
    private static final Map<String, Set<String>> UML = Map.of(
            "Class", ModelPaths.words("""
                    Component Node Device ExecutionEnvironment AssociationClass Stereotype Activity Interaction StateMachine
                    ProtocolStateMachine OpaqueBehavior FunctionBehavior"""),
            "DataType", Set.of("Enumeration", "PrimitiveType"),
            "Package", Set.of("Model", "Profile"),
            "Property", Set.of("Port", "ExtensionEnd"),
            "Association", Set.of("AssociationClass", "CommunicationPath", "Extension"),
            "Interface", Set.of(),
            "Component", Set.of(),
            "Enumeration", Set.of(),
            "Signal", Set.of(),
            "Actor", Set.of());

    void run() {
        for (ModelItem item : file.document.dialect == XmlDialect.ECORE ? file.document.items() : file.document.roots) {
            for (Reference reference : item.references()) {
                String wanted = wantedBy(item, reference.feature());
                if (!wanted.isEmpty()
                        && links.follow(file, reference) instanceof Links.Found found
                        && !found.moved()
                        && !fits(found.handle().type(), wanted)) {
                    out.accept(Fault.of(
                            LoadRule.WRONG_TYPE.ruleName(),
                            new Placed(file, item),
                            reference.feature(),
                            new Fault.Declared(List.of(), Optional.of(found.placed())),
                            (element, other) -> "the " + reference.feature() + " of " + element + " is " + other
                                    + ", which is no " + wanted));
                }
            }
        }
    }

    private static String wantedBy(ModelItem item, String feature) {
        if (feature.equals(item.baseFeature)) {
            String metaclass = feature.substring("base_".length());
            return UML.containsKey(metaclass) ? metaclass : "";
        }
        return switch (item.handle.type() + "." + feature) {
            case "EReference.eType", "EClass.eSuperTypes" -> "EClass";
            case "EAttribute.eType" -> "EDataType";
            default -> "";
        };
    }

    /** A file need not state the class of an element, and its feature's name then tells too little. */
    private static boolean fits(String type, String wanted) {
        String name = TypeNames.simple(type);
        if (!UML.containsKey(wanted)) {
            return !Set.of("EClass", "EDataType", "EEnum").contains(name)
                    || name.equals("EClass") == wanted.equals("EClass");
        }
        return name.equals(wanted)
                || UML.getOrDefault(wanted, Set.of()).contains(name)
                || (!UML.containsKey(name) && UML.values().stream().noneMatch(special -> special.contains(name)));
    }
}
