package dev.mergescope.internal.xmi.document;

import dev.mergescope.internal.xmi.document.DocumentBuilder.Written;
import dev.mergescope.internal.xmi.document.ModelItem.Identity;
import dev.mergescope.internal.xmi.xml.Content;
import dev.mergescope.internal.xmi.xml.XmlElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.EcorePackage;
import org.jspecify.annotations.Nullable;

/** Gives the items of a document their values and references. */
final class FeatureReader {
    private final Document document;
    private final List<Written> written;
    private final ReferenceGuess guess;
    private final XmlElement root;
    private final @Nullable Bpmn bpmn;

    /** A reference as it is written. It is followed once all values are known, since a path may quote them. */
    private record Pending(ModelItem source, String feature, String target) {}

    private final List<Pending> pending = new ArrayList<>();
    private @Nullable Set<String> inExtensions;

    FeatureReader(Document document, List<Written> written, Content.Model model) {
        this.root = model.root();
        this.bpmn = document.dialect == XmlDialect.BPMN ? new Bpmn(model) : null;
        document.isViewpoint = model.root().tag().endsWith(":Group")
                && model.namespaces().values().stream().anyMatch(uri -> uri.contains("/sirius/description"));
        this.document = document;
        this.written = written;
        this.guess = new ReferenceGuess(document, written);
    }

    void read() {
        for (Written each : written) {
            readAttributes(each.item(), each.xml());
            readChildren(each.item(), each.xml());
            if (each.item().eClass != null) {
                addImplied(each.item(), each.xml());
            }
        }
        document.forgetPaths();
        pending.forEach(this::follow);
        document.domainClasses.forEach(use -> document.mentions.add(use.packageAnchor()));
        document.statedTypes
                .values()
                .forEach(type -> document.mentions.add(DependencyNames.content(String.valueOf(type.namespace()))));

        Opposites.complete(document);
    }

    private void readAttributes(ModelItem item, XmlElement xml) {
        for (int index = 0; index < xml.attributeCount(); index++) {
            String name = document.dialect.feature(xml.attributeName(index));
            String value = xml.attributeValue(index);
            if (name.startsWith("xsi:") || name.startsWith("xmi:") || isIdentifier(item, name, value)) {
                continue;
            }
            EStructuralFeature declared = declared(item, name);
            noteIfUndeclared(item, name, declared);
            DomainClass.of(item, name, value)
                    .filter(use -> document.isViewpoint)
                    .ifPresent(document.domainClasses::add);
            if (bpmn != null) {
                // A vendor's attribute keeps its prefix, and so is never taken for one of the standard's.
                addBpmn(bpmn, item, xml.attributeName(index), value);
            } else if (declared instanceof EAttribute attribute) {
                addDeclared(item, attribute, value);
                if (attribute.isMany()) {
                    document.listsInOneText.add(Map.entry(item, name));
                }
            } else if (declared != null || guess.isReference(item, name, value)) {
                ReferenceGuess.targets(value, type -> document.state(type, item))
                        .forEach(target -> pending.add(new Pending(item, name, target)));
            } else {
                item.addValue(name, value);
            }
        }
    }

    /** A name with a prefix is an extension's. UML2 keeps what it does not know in plain EObjects. */
    private void noteIfUndeclared(ModelItem item, String feature, @Nullable EStructuralFeature declared) {
        if (declared == null
                && item.eClass != null
                && !item.eClass.equals(EcorePackage.Literals.EOBJECT)
                && feature.indexOf(':') < 0) {
            document.undeclared.add(Map.entry(item, feature));
        }
    }

    private void addBpmn(Bpmn format, ModelItem item, String feature, String value) {
        String target = format.target(feature, value);
        if (target == null) {
            item.addValue(feature, value);
        } else {
            pending.add(new Pending(item, feature, target));
        }
    }

    private void addLink(ModelItem item, String feature, XmlElement link) {
        String href = link.attribute("href");
        String target = href != null ? href : link.attribute("xmi:idref");
        String type = DocumentBuilder.statedType(link);
        if (type != null) {
            document.state(type, item);
        }
        if (target == null && link.text().isBlank()) {
            document.uncontained.add(Map.entry(item, feature));
        }
        pending.add(
                new Pending(item, feature, target != null ? target : link.text().strip()));
    }

    private static boolean isIdentifier(ModelItem item, String name, String value) {
        return item.eClass == null
                && (name.equals("id") || name.equals("uid"))
                && (item.identity == Identity.IDENTIFIER_IN_VIEW || value.equals(item.handle.anchor()));
    }

    private void readChildren(ModelItem item, XmlElement xml) {
        for (XmlElement child : xml.children()) {
            String feature = document.dialect.feature(child.tag());
            EStructuralFeature declared = declared(item, feature);
            Role role = Role.of(child, feature, declared, document.dialect);
            if (role != Role.NOTHING) {
                noteIfUndeclared(item, feature, declared);
            }
            if (role == Role.REFERENCE && bpmn != null) {
                addBpmn(bpmn, item, feature, child.text());
            } else if (role == Role.REFERENCE) {
                addLink(item, feature, child);
            } else if (declared instanceof EAttribute attribute && role == Role.VALUE) {
                addDeclared(item, attribute, child.text());
            } else if (role == Role.VALUE || role == Role.GEOMETRY) {
                item.addValue(feature, role == Role.VALUE ? child.text() : geometry(child));
            }
        }
        if (!xml.text().isBlank()) {
            item.addValue("text", xml.text());
        }
    }

    private static String geometry(XmlElement xml) {
        StringBuilder text = new StringBuilder(40);
        for (int index = 0; index < xml.attributeCount(); index++) {
            text.append(index == 0 ? "" : " ")
                    .append(xml.attributeName(index))
                    .append('=')
                    .append(xml.attributeValue(index));
        }
        return text.toString();
    }

    private void addDeclared(ModelItem item, EAttribute attribute, String text) {
        item.addValue(attribute.getName(), Values.of(attribute, text));
        if (attribute.isID() && !Keys.escape(text).equals(item.handle.anchor())) {
            document.alias(text, item);
        }
    }

    /** Ecore's defaults never change, so a rule can rely on them. Those of other metamodels may, and are left out. */
    private void addImplied(ModelItem item, XmlElement xml) {
        if (document.dialect != XmlDialect.ECORE
                || !EcorePackage.eINSTANCE.equals(
                        Objects.requireNonNull(item.eClass).getEPackage())) {
            return;
        }
        for (EAttribute attribute : item.eClass.getEAllAttributes()) {
            if (!attribute.isTransient()
                    && attribute.getDefaultValue() != null
                    && xml.attribute(attribute.getName()) == null) {
                item.addValue(
                        attribute.getName(),
                        Values.of(attribute, attribute.getDefaultValue().toString()));
            }
        }
        String classifier = xml.attribute("eClassifier");
        boolean supertype = item.feature.equals("eGenericSuperTypes");
        if (item.parent != null && classifier != null && (supertype || item.feature.equals("eGenericType"))) {
            for (String target : ReferenceGuess.targets(classifier)) {
                pending.add(new Pending(item.parent, supertype ? "eSuperTypes" : "eType", target));
            }
        }
    }

    private void follow(Pending written) {
        String feature = written.feature();
        if (written.target().isEmpty() || OwnEdges.include(feature, document.dialect)) {
            return;
        }
        int hash = written.target().indexOf('#');
        boolean wholeFile = isWholeFile(written.target());
        String file = wholeFile
                ? written.target()
                : ModelPaths.decode(written.target().substring(0, Math.max(0, hash)));
        String fragment = wholeFile ? "" : withoutQuery(written.target().substring(hash + 1));
        ModelItem source = written.source();
        if (PositionalLink.counts(fragment)) {
            document.positionalLinks.add(new PositionalLink(source, feature, file, fragment));
        }
        ModelItem target = file.isEmpty() || document.dialect == XmlDialect.COARCHI ? document.find(fragment) : null;
        if (target == null && file.isEmpty() && isInExtension(fragment)) {
            source.addValue(feature, fragment);
        } else if (target == null) {
            addOutward(
                    source,
                    Reference.toOtherFile(feature, file, fragment, holdsParts(source, feature), document.dialect));
        } else if (!source.equals(target.parent) || !target.feature.equals(feature)) {
            source.addReference(Reference.to(feature, target.handle));
        }
    }

    /** What a tool keeps in {@code xmi:Extension} is no part of the model, yet the model can refer to it. */
    private boolean isInExtension(String identifier) {
        if (inExtensions == null) {
            inExtensions = root.descendants()
                    .filter(xml -> xml.tag().equals("xmi:Extension"))
                    .flatMap(XmlElement::descendants)
                    .map(xml -> xml.attribute("xmi:id"))
                    .collect(Collectors.toSet());
        }
        return inExtensions.contains(identifier);
    }

    private static boolean isWholeFile(String target) {
        return !target.contains("#") && target.contains(":/") && !target.startsWith("/");
    }

    private void addOutward(ModelItem source, Reference reference) {
        source.addReference(reference);
        if (reference.containment()) {
            document.linksToParts.add(reference);
        }
        document.mentions.addAll(reference.dependencies());
    }

    /** UML2 appends the target's qualified name as a hint, between question marks. */
    private static String withoutQuery(String fragment) {
        int query = fragment.indexOf('?');
        return query > 0 && fragment.endsWith("?") ? fragment.substring(0, query) : fragment;
    }

    private boolean holdsParts(ModelItem source, String feature) {
        if (declared(source, feature) instanceof EReference reference) {
            return reference.isContainment();
        }
        return document.dialect == XmlDialect.CAPELLA ? feature.startsWith("owned") : feature.equals("packagedElement");
    }

    private static @Nullable EStructuralFeature declared(ModelItem item, String feature) {
        return item.eClass == null ? null : item.eClass.getEStructuralFeature(feature);
    }
}
