package dev.mergescope.internal.xmi.document;

import dev.mergescope.internal.xmi.xml.Content;
import dev.mergescope.internal.xmi.xml.Edition;
import dev.mergescope.internal.xmi.xml.ModelXml;
import java.util.Map;

/** The ways in which tools spread a model over XML. */
public enum XmlDialect {
    /** Archi's single file. */
    ARCHI,
    /** A file for each element, in folders that a {@code folder.xml} describes. Identifiers hold across files. */
    COARCHI,
    /** XMI whose identifiers hold across the fragments of a project. */
    CAPELLA,
    ECORE,
    /** BPMN 2.0, where a tag names its element's class. */
    BPMN,
    /** Eclipse's {@code .project}, which has no elements. */
    PROJECT,
    XMI;

    private static final Map<String, String> ARCHI_FEATURES = ToolVocabulary.pairs("archi abbreviations");

    public static XmlDialect of(Content.Model model) {
        String tag = model.root().tag();
        String namespace = model.namespaces().getOrDefault(TypeNames.prefix(tag), "");
        if (namespace.contains("archimatetool.com/archimate") || namespace.contains("bolton.ac.uk/archimate")) {
            boolean whole = TypeNames.simple(tag).equals("model")
                    || model.root().children().stream()
                            .anyMatch(child -> child.tag().startsWith("folder"));
            return whole ? ARCHI : COARCHI;
        }
        if (namespace.equals(ModelXml.BPMN) && model.edition() == Edition.CURRENT) {
            return BPMN;
        }
        if (namespace.contains("polarsys.org/capella/core")) {
            return CAPELLA;
        }
        boolean packages = TypeNames.simple(tag).equals("XMI")
                ? model.root().children().stream().anyMatch(child -> child.tag().endsWith(":EPackage"))
                : namespace.endsWith("/Ecore") && tag.endsWith("EPackage");
        return packages ? ECORE : XMI;
    }

    public boolean isArchi() {
        return this == ARCHI || this == COARCHI;
    }

    /** Archi's single file abbreviates the names that its metamodel and coArchi use. */
    String feature(String xmlName) {
        if (this == BPMN && !xmlName.startsWith("xsi:")) {
            return TypeNames.simple(xmlName);
        }
        return isArchi() ? ARCHI_FEATURES.getOrDefault(xmlName, xmlName) : xmlName;
    }
}
