package dev.mergescope.internal.xmi.document;

import dev.mergescope.internal.xmi.document.ModelItem.Identity;
import dev.mergescope.internal.xmi.xml.Content;
import dev.mergescope.internal.xmi.xml.Edition;
import dev.mergescope.internal.xmi.xml.XmlElement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.xml.type.XMLTypePackage;
import org.jspecify.annotations.Nullable;

/** Finds the model elements in a tree of XML, and gives each its type and key. */
public final class DocumentBuilder {
    static {
        // EcorePackage and its Literals initialise each other, so two threads that start at both would deadlock. EMF
        // also fills its caches without locks.
        for (EClassifier classifier : EcorePackage.eINSTANCE.getEClassifiers()) {
            if (EcorePackage.eINSTANCE.getEClassifier(classifier.getName()) instanceof EClass eClass) {
                eClass.getEStructuralFeature("name");
                eClass.getEAllAttributes().forEach(EAttribute::getDefaultValue);
            }
        }
        XMLTypePackage.eINSTANCE.getEClassifier("String");
    }

    private final Content.Model model;
    private final Document document;
    private final List<Written> written = new ArrayList<>();
    private final Map<Object, Type> types = new HashMap<>();
    private final Map<String, Integer> repeats = new HashMap<>();

    /** An item and the XML that it stands for. */
    record Written(ModelItem item, XmlElement xml) {}

    private record Place(Identity identity, String anchor, String key) {}

    private DocumentBuilder(Content.Model model, MetamodelSet schema) {
        XmlDialect dialect = XmlDialect.of(model);
        this.model = model;
        this.document = new Document(
                dialect,
                dialect == XmlDialect.XMI || dialect == XmlDialect.CAPELLA ? XmlSource.holding(model) : null,
                schema,
                model.edition());
    }

    public static Document build(Content.Model model, MetamodelSet schema) {
        DocumentBuilder builder = new DocumentBuilder(model, schema);
        builder.document.namespaces = model.namespaces();
        builder.addRoots();
        builder.aliasNames();
        if (model.edition() == Edition.CURRENT) {
            Profiles.markApplications(builder.written, model.namespaces());
        }
        builder.document.types.addAll(builder.types.values());
        new FeatureReader(builder.document, builder.written, model).read();
        Captions.nameDiagrams(builder.document);
        return builder.document;
    }

    private void aliasNames() {
        document.namesAreIdentifiers = document.dialect == XmlDialect.XMI
                && written.stream().noneMatch(each -> each.item().canMove() || each.item().eClass != null);
        for (Written each : document.namesAreIdentifiers ? written : List.<Written>of()) {
            String name = each.xml().attribute("name");
            if (name != null) {
                document.alias(name, each.item());
            }
        }
    }

    private void addRoots() {
        XmlElement top = model.root();
        List<XmlElement> roots = TypeNames.simple(top.tag()).equals("XMI")
                ? top.children().stream()
                        .filter(child -> !child.tag().startsWith("xmi:"))
                        .toList()
                : List.of(top);
        for (XmlElement root : roots) {
            add(root, null, TypeNames.simple(root.tag()), null, roots.size() == 1);
        }
    }

    private void add(
            XmlElement xml, @Nullable ModelItem parent, String feature, @Nullable EReference slot, boolean only) {
        Type type = type(xml, parent, feature, slot);
        String identifier = Keys.identifier(xml, type.eClass());
        Place place = identifier != null
                ? byIdentifier(identifier, parent)
                : only ? new Place(Identity.NAME, "", "") : bySegment(xml, parent, feature, slot, type);
        ModelItem namesake = document.item(place.key());
        String key =
                namesake == null ? place.key() : place.key() + "~" + (repeats.merge(place.key(), 1, Integer::sum) + 1);
        ModelItem item = new ModelItem(
                new Handle(place.anchor(), key, type.name()),
                place.identity(),
                parent,
                parent == null ? "" : feature,
                type.eClass(),
                xml.line());
        item.original = identifier == null ? null : namesake;
        if (identifier != null) {
            noteIdentifier(identifier, item, xml);
        }

        document.add(item);
        written.add(new Written(item, xml));
        String stated = statedType(xml);
        if (stated != null || parent == null) {
            document.state(stated == null ? xml.tag() : stated, item);
        }
        addChildren(xml, item);
        item.end = document.items().size();
    }

    private void noteIdentifier(String identifier, ModelItem item, XmlElement xml) {
        item.hasSureIdentifier = document.dialect != XmlDialect.XMI
                || item.eClass != null
                || xml.attribute("xmi:id") != null
                || Keys.isGenerated(identifier);
        if (item.identity == Identity.IDENTIFIER_IN_VIEW) {
            document.alias(identifier, item);
        }
        // Older releases of Sirius write both, and find a diagram by its uid.
        String uid = xml.attribute("uid");
        if (uid != null && !uid.equals(identifier)) {
            document.alias(uid, item);
        }
    }

    static @Nullable String statedType(XmlElement xml) {
        String stated = xml.attribute("xsi:type");
        return stated == null ? xml.attribute("xmi:type") : stated;
    }

    private Place byIdentifier(String identifier, @Nullable ModelItem parent) {
        String own = Keys.escape(identifier);
        if (parent != null && parent.inDiagram && document.dialect == XmlDialect.COARCHI) {
            String view = parent.handle.anchor();
            return new Place(Identity.IDENTIFIER_IN_VIEW, view, Keys.below(view, own));
        }
        return new Place(Identity.IDENTIFIER, own, own);
    }

    private static Place bySegment(
            XmlElement xml, @Nullable ModelItem parent, String feature, @Nullable EReference slot, Type type) {
        String segment = Keys.segment(xml, feature, slot, type.eClass());
        return new Place(
                segment == null ? Identity.CONTENT : Identity.NAME,
                parent == null ? "" : parent.handle.anchor(),
                Keys.below(
                        parent == null ? "" : parent.handle.key(),
                        segment == null ? Keys.segmentByContent(xml, feature) : segment));
    }

    private void addChildren(XmlElement xml, ModelItem item) {
        for (XmlElement child : xml.children()) {
            String feature = document.dialect.feature(child.tag());
            EStructuralFeature declared = item.eClass == null ? null : item.eClass.getEStructuralFeature(feature);
            if (Role.of(child, feature, declared, document.dialect) == Role.ELEMENT) {
                add(child, item, feature, declared instanceof EReference slot ? slot : null, false);
            }
        }
    }

    private Type type(XmlElement xml, @Nullable ModelItem parent, String feature, @Nullable EReference slot) {
        if (document.dialect == XmlDialect.BPMN) {
            return types.computeIfAbsent(xml.tag(), tag -> new Type(Bpmn.typeOf(xml.tag()), null));
        }
        String stated = statedType(xml);
        if (stated != null || parent == null) {
            return types.computeIfAbsent(stated == null ? xml.tag() : stated, name -> named((String) name));
        }
        if (slot != null && slot.getEType() instanceof EClass eClass) {
            return types.computeIfAbsent(eClass, key -> new Type(eClass));
        }
        return types.computeIfAbsent(
                Map.entry(parent.handle.type(), feature),
                key -> feature.equals("eAnnotations")
                        ? new Type(EcorePackage.Literals.EANNOTATION)
                        : new Type(TypeNames.implied(parent.handle.type(), feature), null));
    }

    private Type named(String qualified) {
        EClass eClass = document.schema.eClass(
                model.namespaces().get(TypeNames.prefix(qualified)), TypeNames.simple(qualified));
        return eClass == null ? new Type(TypeNames.written(qualified), null) : new Type(eClass);
    }
}
