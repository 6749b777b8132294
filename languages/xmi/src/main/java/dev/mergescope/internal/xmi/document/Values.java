package dev.mergescope.internal.xmi.document;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EEnumLiteral;
import org.eclipse.emf.ecore.xml.type.XMLTypePackage;

/** Turns the text of an attribute into the number or truth value that its metamodel declares. */
public final class Values {
    private Values() {}

    /** The texts of an attribute's values; where the file gives none, the default that the metamodel declares. */
    public static List<String> orDefault(ModelItem item, String name) {
        List<String> texts = item.valuesOf(name).stream().map(Object::toString).toList();
        if (!(item.eClass != null && item.eClass.getEStructuralFeature(name) instanceof EAttribute attribute)) {
            return texts;
        }
        return texts.isEmpty() && !attribute.isMany()
                ? defaultOf(attribute).stream().toList()
                : texts;
    }

    /** The entries of a list, or the one value, as the file gives them. */
    public static List<String> written(Document document, ModelItem item, String name) {
        Stream<String> texts = item.valuesOf(name).stream().map(Object::toString);
        return (document.listsInOneText.contains(Map.entry(item, name))
                        ? texts.flatMap(text -> Stream.of(text.split(" "))).filter(word -> !word.isEmpty())
                        : texts)
                .toList();
    }

    /** EMF's own answer would load the Java class that the type names. */
    public static Optional<String> defaultOf(EAttribute attribute) {
        if (attribute.getDefaultValueLiteral() != null) {
            return Optional.of(attribute.getDefaultValueLiteral());
        }
        if (attribute.getEType() instanceof EEnum choice) {
            return choice.getELiterals().stream().findFirst().map(EEnumLiteral::getLiteral);
        }
        String type = attribute.getEType() == null ? null : attribute.getEType().getInstanceClassName();
        return switch (Objects.requireNonNullElse(type, "")) {
            case "boolean" -> Optional.of("false");
            case "float", "double" -> Optional.of("0.0");
            case "byte", "char", "short", "int", "long" -> Optional.of("0");
            default -> Optional.empty();
        };
    }

    /** A text that does not fit its type stays as it is. So does one of XML Schema's types, which users' rules compare as text. */
    static Object of(EAttribute attribute, String text) {
        if (attribute.isMany()
                || attribute.getEType() == null
                || XMLTypePackage.eINSTANCE.equals(attribute.getEType().getEPackage())) {
            return text;
        }
        String type = Objects.requireNonNullElse(attribute.getEType().getInstanceClassName(), "");
        try {
            return switch (type.substring(type.startsWith("java.") ? type.lastIndexOf('.') + 1 : 0)) {
                case "boolean", "Boolean" -> text.equals("true") || text.equals("false") ? Boolean.valueOf(text) : text;
                case "byte", "Byte", "short", "Short", "int", "Integer", "long", "Long", "BigInteger" ->
                    Long.valueOf(text);
                case "float", "Float", "double", "Double" ->
                    Double.isFinite(Double.parseDouble(text)) ? Double.valueOf(text) : text;
                default -> text;
            };
        } catch (NumberFormatException e) {
            return text;
        }
    }
}
