package dev.mergescope.internal.xmi.xml;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An element with its names as they are written, prefixes included, which is how EMF reads them too. */
public final class XmlElement {
    private final String tag;
    private final String[] namesAndValues;
    private final int line;
    private List<XmlElement> children = List.of();
    private String text = "";

    XmlElement(String tag, String[] namesAndValues, int line) {
        this.tag = tag;
        this.namesAndValues = namesAndValues;
        this.line = line;
    }

    void add(XmlElement child) {
        if (children.isEmpty()) {
            children = new ArrayList<>(4);
        }
        children.add(child);
    }

    void setText(String content) {
        text = content;
    }

    public String tag() {
        return tag;
    }

    /** Where the start tag begins. */
    public int line() {
        return line;
    }

    public int attributeCount() {
        return namesAndValues.length / 2;
    }

    public String attributeName(int index) {
        return namesAndValues[2 * index];
    }

    public String attributeValue(int index) {
        return namesAndValues[2 * index + 1];
    }

    public @Nullable String attribute(String name) {
        for (int at = 0; at < namesAndValues.length; at += 2) {
            if (namesAndValues[at].equals(name)) {
                return namesAndValues[at + 1];
            }
        }
        return null;
    }

    public List<XmlElement> children() {
        return children;
    }

    /** Itself and all below it, in no order. */
    public Stream<XmlElement> descendants() {
        List<XmlElement> all = new ArrayList<>(List.of(this));
        for (int at = 0; at < all.size(); at++) {
            all.addAll(all.get(at).children);
        }
        return all.stream();
    }

    /** The text of an element without children. */
    public String text() {
        return text;
    }
}
