package dev.mergescope.internal.xmi.document;

import java.util.Objects;
import org.eclipse.emf.ecore.EAttribute;

/** Turns the text of an attribute into the number or truth value that its metamodel declares. */
final class Values {
    private Values() {}

    /** A text that does not fit its type stays as it is. */
    static Object of(EAttribute attribute, String text) {
        if (attribute.isMany() || attribute.getEType() == null) {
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
