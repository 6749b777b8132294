package dev.mergescope.internal.xmi.document;

import dev.mergescope.internal.xmi.xml.XmlElement;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EcorePackage;
import org.jspecify.annotations.Nullable;

/**
 * What tells an element from the others in its file: its identifier, else its container's key and one more segment. No
 * key depends on a position, except to number elements that are otherwise alike.
 */
public final class Keys {
    private static final boolean[] RESERVED = reserved("/#~%()>@");
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    /** Ids are indexed in the store, which takes only a few thousand bytes for a key. */
    private static final int LONGEST = 200;

    private static final Pattern UUID_SHAPE =
            Pattern.compile("(id-)?\\p{XDigit}{8}(-?\\p{XDigit}{4}){4}\\p{XDigit}{8}");
    private static final List<String> NAMES = List.of("name", "key", "id", "source");

    private Keys() {}

    static @Nullable String identifier(XmlElement xml, @Nullable EClass eClass) {
        String identifier = xml.attribute("xmi:id");
        if (identifier == null && eClass != null) {
            EAttribute attribute = eClass.getEIDAttribute();
            identifier = attribute == null ? null : xml.attribute(attribute.getName());
        } else if (identifier == null) {
            identifier = xml.attribute("uid");
            identifier = identifier == null ? xml.attribute("id") : identifier;
            // GMF's anchors keep a position in an attribute called id.
            identifier = identifier != null && identifier.startsWith("(") ? null : identifier;
        }
        return identifier == null || identifier.isEmpty() ? null : identifier;
    }

    /** Whether a tool made the identifier up, so that no two people arrive at it. */
    public static boolean isGenerated(String identifier) {
        return (identifier.length() == 23 && identifier.charAt(0) == '_')
                || (identifier.length() >= 32 && UUID_SHAPE.matcher(identifier).matches());
    }

    /** The segment of an element without an identifier, or null if only its content tells it from its siblings. */
    static @Nullable String segment(
            XmlElement xml, String feature, @Nullable EReference containment, @Nullable EClass eClass) {
        if (containment != null && !containment.isMany()) {
            return "@" + escape(feature);
        }
        String name =
                containment == null || containment.getEKeys().isEmpty() ? name(xml, eClass) : keys(xml, containment);
        if (name == null) {
            return null;
        }
        if (EcorePackage.Literals.EOPERATION.equals(eClass)) {
            return escape(name + parameterTypes(xml));
        }
        boolean namedInEcore = eClass != null && EcorePackage.Literals.ENAMED_ELEMENT.isSuperTypeOf(eClass);
        return namedInEcore ? escape(name) : "@" + escape(feature) + "." + escape(name);
    }

    private static @Nullable String name(XmlElement xml, @Nullable EClass eClass) {
        for (String attribute : NAMES) {
            String name = xml.attribute(attribute);
            boolean fits = attribute.equals("source")
                    ? EcorePackage.Literals.EANNOTATION.equals(eClass)
                    : eClass == null || eClass.getEStructuralFeature(attribute) instanceof EAttribute;
            if (name != null && !name.isEmpty() && fits) {
                return name;
            }
        }
        return null;
    }

    private static String keys(XmlElement xml, EReference containment) {
        return String.join(
                ",",
                containment.getEKeys().stream()
                        .map(key -> String.valueOf(xml.attribute(key.getName())))
                        .toList());
    }

    private static String parameterTypes(XmlElement operation) {
        List<String> types = new ArrayList<>();
        for (XmlElement child : operation.children()) {
            if (child.tag().equals("eParameters")) {
                String type = child.attribute("eType");
                types.add(type == null ? "?" : ModelPaths.name(type));
            }
        }
        return "[" + String.join(",", types) + "]";
    }

    /** Paths are left out of the content, since they change when other elements move. */
    static String segmentByContent(XmlElement xml, String feature) {
        long hash = xml.text().hashCode();
        for (int index = 0; index < xml.attributeCount(); index++) {
            String value = xml.attributeValue(index);
            if (!value.contains("/@")) {
                hash += mix(xml.attributeName(index).hashCode(), value.hashCode());
            }
        }
        for (XmlElement child : xml.children()) {
            String href = child.attribute("href");
            if (href != null && !href.contains("/@")) {
                hash += mix(
                        child.tag().hashCode(),
                        href.substring(href.indexOf('#') + 1).hashCode());
            }
        }
        return "@" + escape(feature) + "@" + Long.toUnsignedString(hash, Character.MAX_RADIX);
    }

    /** Without the number that tells it from an earlier element of the same key. */
    public static String unnumbered(String key) {
        int tilde = key.indexOf('~', key.lastIndexOf('/') + 1);
        return tilde < 0 ? key : key.substring(0, tilde);
    }

    public static boolean isByContent(String key) {
        return key.indexOf('@', key.lastIndexOf('/') + 2) > 0;
    }

    private static long mix(int name, int value) {
        long mixed = (((long) name << 32) ^ Integer.toUnsignedLong(value)) * 0x9E3779B97F4A7C15L;
        return mixed ^ (mixed >>> 29);
    }

    /** The key of an element below another. A long one keeps its start, where the identifier is. */
    static String below(String container, String segment) {
        String key = container + "/" + segment;
        return key.length() <= 3 * LONGEST ? key : key.substring(0, 2 * LONGEST) + "/" + digest(key);
    }

    /** Frees a text of the characters that hold an id together. */
    public static String escape(String text) {
        if (text.length() > LONGEST) {
            return escape(text.substring(0, 40).replaceAll("[^\\w.-]", "")) + digest(text);
        }
        int plain = 0;
        while (plain < text.length() && !isReserved(text.charAt(plain))) {
            plain++;
        }
        if (plain == text.length()) {
            return text;
        }
        StringBuilder escaped = new StringBuilder();
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            escaped.append(isReserved(next) ? "%" + HEX.toHexDigits((byte) next) : next);
        }
        return escaped.length() > LONGEST ? digest(text) : escaped.toString();
    }

    private static boolean isReserved(char character) {
        return character < RESERVED.length && RESERVED[character];
    }

    private static boolean[] reserved(String punctuation) {
        boolean[] reserved = new boolean[128];
        Arrays.fill(reserved, 0, ' ', true);
        punctuation.chars().forEach(character -> reserved[character] = true);
        return reserved;
    }

    private static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
    }
}
