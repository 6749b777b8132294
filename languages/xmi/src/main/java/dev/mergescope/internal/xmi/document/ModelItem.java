package dev.mergescope.internal.xmi.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EClass;
import org.jspecify.annotations.Nullable;

/** A model element as one file has it. It changes only while its document is being built. */
public final class ModelItem {
    /** What its key rests on. */
    public enum Identity {
        IDENTIFIER,
        /** An identifier that holds within one coArchi view only: copies of a view can repeat those of its shapes. */
        IDENTIFIER_IN_VIEW,
        NAME,
        /** An edit makes it another element. */
        CONTENT
    }

    public final Handle handle;
    public final Identity identity;
    public final @Nullable ModelItem parent;
    /** The feature of the parent that holds it. */
    public final String feature;

    public final @Nullable EClass eClass;
    public final int line;
    public final boolean inDiagram;
    /** The earlier item of the file that has the same identifier. */
    @Nullable
    public ModelItem original;

    /** Its number in the file's order. */
    public int position;

    /** The position after its last descendant. */
    public int end;

    /** The name of a diagram that has it from another element. */
    public String caption = "";

    /** Without a metamodel, an attribute called id may be an ordinary value, which two elements can share. */
    public boolean hasSureIdentifier;

    /** For the application of a stereotype, its namespace and name. Each definition of a profile has another namespace. */
    public @Nullable String stereotype;

    /** For the application of a stereotype, the reference to the element that has it. */
    public @Nullable String baseFeature;

    private List<Object> namesAndValues = List.of();
    private List<Reference> references = List.of();

    ModelItem(
            Handle handle,
            Identity identity,
            @Nullable ModelItem parent,
            String feature,
            @Nullable EClass eClass,
            int line) {
        this.handle = handle;
        this.identity = identity;
        this.parent = parent;
        this.feature = feature;
        this.eClass = eClass;
        this.line = line;
        this.inDiagram = (parent != null && parent.inDiagram) || Diagrams.isDiagramType(handle.type());
    }

    /** A second value of one attribute makes a list, with a line for each. */
    void addValue(String name, Object value) {
        if (namesAndValues.isEmpty()) {
            namesAndValues = new ArrayList<>(8);
        }
        namesAndValues.add(name);
        namesAndValues.add(value);
    }

    void addReference(Reference reference) {
        if (references.isEmpty()) {
            references = new ArrayList<>(3);
        }
        references.add(reference);
    }

    /** Whether it stays the same element in another container. */
    public boolean canMove() {
        return identity == Identity.IDENTIFIER || identity == Identity.IDENTIFIER_IN_VIEW;
    }

    public List<Reference> references() {
        return references;
    }

    /** What the feature refers to, by keys and fragments, which do not say in which file. */
    public Set<String> targetsOf(String name) {
        return references.stream()
                .filter(reference -> reference.feature().equals(name))
                .map(reference -> reference.local() != null ? reference.local().key() : reference.fragment())
                .collect(Collectors.toSet());
    }

    /** The names of its values, each as often as it has one. */
    public List<String> valueNames() {
        List<String> names = new ArrayList<>(namesAndValues.size() / 2);
        for (int at = 0; at < namesAndValues.size(); at += 2) {
            names.add((String) namesAndValues.get(at));
        }
        return names;
    }

    public Map<String, Object> values() {
        Map<String, Object> values = new TreeMap<>();
        Map<String, StringBuilder> lists = new TreeMap<>();
        for (int at = 0; at < namesAndValues.size(); at += 2) {
            String name = (String) namesAndValues.get(at);
            Object first = values.putIfAbsent(name, namesAndValues.get(at + 1));
            if (first != null) {
                lists.computeIfAbsent(name, list -> new StringBuilder(first.toString()))
                        .append('\n')
                        .append(namesAndValues.get(at + 1));
            }
        }
        lists.forEach((name, lines) -> values.put(name, lines.toString()));
        return values;
    }

    public List<Object> valuesOf(String name) {
        List<Object> values = new ArrayList<>(1);
        for (int at = 0; at < namesAndValues.size(); at += 2) {
            if (namesAndValues.get(at).equals(name)) {
                values.add(namesAndValues.get(at + 1));
            }
        }
        return values;
    }

    /** The first value of the attribute, or an empty text. */
    public String text(String name) {
        for (int at = 0; at < namesAndValues.size(); at += 2) {
            if (namesAndValues.get(at).equals(name)) {
                return namesAndValues.get(at + 1).toString();
            }
        }
        return "";
    }

    /** A class that was only guessed changes when a metamodel comes or goes, or the element moves to another feature. */
    public boolean hasClassOf(ModelItem other) {
        return handle.type().equals(other.handle.type())
                || (eClass == null) != (other.eClass == null)
                || (!feature.equals(other.feature) && (isNamedAfterFeature() || other.isNamedAfterFeature()));
    }

    boolean isNamedAfterFeature() {
        return eClass == null && TypeNames.simple(handle.type()).equalsIgnoreCase(feature);
    }

    /** Whether both give the same nodes and edges, as long as their references lead to the same. */
    public boolean sameAs(ModelItem other) {
        return handle.equals(other.handle)
                && namesAndValues.equals(other.namesAndValues)
                && identity == other.identity
                && inDiagram == other.inDiagram
                && Objects.equals(stereotype, other.stereotype)
                && Objects.equals(baseFeature, other.baseFeature)
                && feature.equals(other.feature)
                && (eClass == null) == (other.eClass == null)
                && references.equals(other.references)
                && Objects.equals(handleOf(parent), handleOf(other.parent))
                && Objects.equals(handleOf(original), handleOf(other.original));
    }

    private static @Nullable Handle handleOf(@Nullable ModelItem item) {
        return item == null ? null : item.handle;
    }
}
