package dev.mergescope.internal.keys.syntax;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads XML's elements and attributes, both as children. It fetches nothing, and expands no entity. */
public final class XmlSyntax {
    private XmlSyntax() {}

    public static DataNode parse(String text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
        DataNode file = DataNode.container(null, 1);
        Deque<DataNode> open = new ArrayDeque<>(List.of(file));
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(text));
            while (reader.hasNext()) {
                // The reader stands at the end of an event, which is where the next one starts.
                int line = reader.getLocation().getLineNumber();
                int event = reader.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    if (open.size() > DataNode.DEEPEST) {
                        throw UnreadableText.tooDeep(line);
                    }
                    DataNode element = DataNode.container(reader.getLocalName(), line);
                    for (int index = 0; index < reader.getAttributeCount(); index++) {
                        element.children()
                                .add(DataNode.scalar(
                                        reader.getAttributeLocalName(index), line, reader.getAttributeValue(index)));
                    }
                    open.element().children().add(element);
                    open.push(element);
                } else if (event == XMLStreamConstants.END_ELEMENT) {
                    open.pop();
                }
            }
        } catch (XMLStreamException e) {
            throw UnreadableText.syntax(
                    e.getLocation() == null ? 1 : e.getLocation().getLineNumber(),
                    String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", ""));
        }
        return file;
    }
}
