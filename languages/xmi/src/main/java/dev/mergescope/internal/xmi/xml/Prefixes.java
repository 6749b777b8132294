package dev.mergescope.internal.xmi.xml;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Gives the namespaces of known formats their usual prefixes, whichever the file declares. */
final class Prefixes {
    static final Pattern XMI = Pattern.compile("http://(www|schema)\\.omg\\.org/(spec/)?XMI(/[\\d.]+)?");

    private static final Map<String, Pattern> USUAL = Map.of(
            "xmi", XMI,
            "xsi", Pattern.compile("http://www\\.w3\\.org/2001/XMLSchema-instance"),
            "uml", Pattern.compile("http://(www\\.eclipse\\.org/uml2/[\\d.]+/UML|www\\.omg\\.org/spec/UML/[\\d.]+)"),
            "notation", Pattern.compile("http://www\\.eclipse\\.org/gmf/runtime/[\\d.]+/notation"),
            "archimate", Pattern.compile("http://www\\.(archimatetool\\.com|bolton\\.ac\\.uk)/archimate"));

    private final Map<String, String> usualByDeclared = new HashMap<>();

    private Prefixes() {}

    /** Adds the usual prefixes to the namespaces, and gives the tree that uses them. */
    static XmlElement normalise(XmlElement root, Map<String, String> namespaces) {
        Prefixes prefixes = new Prefixes();
        Map.copyOf(namespaces).forEach((declared, uri) -> {
            if (!USUAL.containsKey(declared)) {
                USUAL.forEach((usual, pattern) -> {
                    if (pattern.matcher(uri).matches()
                            && namespaces.computeIfAbsent(usual, free -> uri).equals(uri)) {
                        prefixes.usualByDeclared.put(declared, usual);
                    }
                });
            }
        });
        return prefixes.usualByDeclared.isEmpty() ? root : prefixes.copy(root, true);
    }

    /** The default namespace applies to the names of classes. Those of features have none. */
    private XmlElement copy(XmlElement xml, boolean tagIsClass) {
        String[] attributes = new String[2 * xml.attributeCount()];
        for (int index = 0; index < xml.attributeCount(); index++) {
            String name = renamed(xml.attributeName(index), false);
            boolean type = name.equals("xsi:type") || name.equals("xmi:type");
            attributes[2 * index] = name;
            attributes[2 * index + 1] = type ? renamed(xml.attributeValue(index), true) : xml.attributeValue(index);
        }
        XmlElement copy = new XmlElement(renamed(xml.tag(), tagIsClass), attributes, xml.line());
        copy.setText(xml.text());
        xml.children().forEach(child -> copy.add(copy(child, copy.tag().equals("xmi:XMI"))));
        return copy;
    }

    private String renamed(String name, boolean isClass) {
        int colon = name.indexOf(':');
        String usual = colon < 0 && !isClass ? null : usualByDeclared.get(name.substring(0, Math.max(0, colon)));
        return usual == null ? name : usual + ":" + name.substring(colon + 1);
    }
}
