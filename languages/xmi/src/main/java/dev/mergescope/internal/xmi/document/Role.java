package dev.mergescope.internal.xmi.document;

import dev.mergescope.internal.xmi.xml.XmlElement;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.jspecify.annotations.Nullable;

/** What a nested XML element is to the model element around it. */
enum Role {
    ELEMENT,
    REFERENCE,
    VALUE,
    /** Archi's bounds and bend points: a few numbers that are worth no node of their own. */
    GEOMETRY,
    NOTHING;

    static Role of(XmlElement xml, String feature, @Nullable EStructuralFeature declared, XmlDialect dialect) {
        if (feature.startsWith("xmi:") || "true".equals(xml.attribute("xsi:nil"))) {
            return NOTHING;
        }
        Role inBpmn = dialect == XmlDialect.BPMN ? Bpmn.roleOf(feature) : null;
        if (inBpmn != null) {
            return inBpmn;
        }
        if (declared instanceof EAttribute) {
            return VALUE;
        }
        if (xml.attribute("href") != null || xml.attribute("xmi:idref") != null) {
            return REFERENCE;
        }
        if (declared instanceof EReference reference) {
            return reference.isContainment() ? ELEMENT : REFERENCE;
        }
        if (dialect.isArchi() && (feature.equals("bounds") || feature.equals("bendpoints"))) {
            return GEOMETRY;
        }
        return isText(xml, feature) ? VALUE : ELEMENT;
    }

    private static boolean isText(XmlElement xml, String feature) {
        return xml.attributeCount() == 0
                && xml.children().isEmpty()
                && (!xml.text().isBlank() || ReferenceGuess.isProse(feature));
    }
}
