package dev.mergescope.internal.xmi.xml;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import dev.mergescope.internal.xmi.xml.Content.Broken;
import dev.mergescope.internal.xmi.xml.Content.Evidence;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Tells model files from other content by their root element, and reads them. Safe to use from several threads. */
public final class ModelXml {
    public static final String BPMN = "http://www.omg.org/spec/BPMN/20100524/MODEL";

    private static final Pattern MODEL_NAMESPACE = Pattern.compile("omg\\.org/(spec/)?(XMI|UML)|/Ecore$|/uml2/"
            + "|archimatetool\\.com/archimate|bolton\\.ac\\.uk/archimate|polarsys\\.org/|eclipse\\.org/(sirius|gmf)/");
    private static final Pattern CONFLICT_MARKER = Pattern.compile("(?m)^<{7} ");
    private static final int HEAD_BYTES = 4096;
    /** Up to this size a file is small enough to be built without counting its elements first. */
    private static final int SMALL_BYTES = 4 << 20;

    private static final XMLInputFactory FACTORY = factory();

    private final Set<String> moreNamespaces;
    private final Edition edition;

    /** Bytes that can be read more than once. */
    @FunctionalInterface
    public interface Source {
        InputStream open() throws IOException;
    }

    /** Besides XMI and the formats of known tools, XML in the given namespaces is a model too. */
    public ModelXml(Set<String> moreNamespaces) {
        this(moreNamespaces, Edition.CURRENT);
    }

    private ModelXml(Set<String> moreNamespaces, Edition edition) {
        this.moreNamespaces = Set.copyOf(moreNamespaces);
        this.edition = edition;
    }

    public ModelXml in(Edition other) {
        return new ModelXml(moreNamespaces, other);
    }

    /** The streaming parser, as it is set up for model files. */
    public static XMLStreamReader parser(InputStream in) throws IOException, XMLStreamException {
        InputStream bytes = new BoundedTags(in.markSupported() ? in : new BufferedInputStream(in));
        bytes.mark(2);
        int mark = (bytes.read() << 8) | bytes.read();
        bytes.reset();
        // An editor that saves as UTF-16 leaves the declaration as it was, so the byte order mark has the last word.
        return mark == 0xFEFF || mark == 0xFFFE
                ? FACTORY.createXMLStreamReader(new InputStreamReader(bytes, StandardCharsets.UTF_16.newDecoder()))
                : FACTORY.createXMLStreamReader(bytes);
    }

    private static XMLInputFactory factory() {
        WstxInputFactory factory = new WstxInputFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty(WstxInputFactory.P_LAZY_PARSING, false);
        factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, Limits.DEPTH);
        factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_COUNT, Limits.ELEMENTS);
        factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTES_PER_ELEMENT, Limits.ATTRIBUTES_PER_ELEMENT);
        factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, Limits.VALUE_CHARACTERS);
        factory.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, Limits.VALUE_CHARACTERS);
        return factory;
    }

    public Content read(byte[] bytes) {
        return read(() -> new ByteArrayInputStream(bytes), bytes.length);
    }

    public Content read(Source source, long size) {
        try {
            byte[] head = head(source, 4);
            if (head.length == 4 && head[0] == 'P' && head[1] == 'K') {
                return readArchive(source);
            }
            return mayStartXml(head) ? readXml(source, size) : diagnose(source, "is no XML", Evidence.NONE);
        } catch (IOException e) {
            return new Broken("cannot be read (" + e.getMessage() + ")", Evidence.NONE);
        }
    }

    private static boolean mayStartXml(byte[] head) {
        return head.length == 0 || head[0] == '<' || head[0] <= ' ';
    }

    /** Archi saves a model with images as a zip archive, the XML first. */
    private Content readArchive(Source source) throws IOException {
        Source entry = () -> {
            ZipInputStream archive = new ZipInputStream(source.open(), StandardCharsets.ISO_8859_1);
            try {
                ZipEntry first = archive.getNextEntry();
                if (first != null && first.getName().equals("model.xml")) {
                    return archive;
                }
            } catch (IllegalArgumentException e) {
                archive.close();
                throw new IOException("a damaged archive", e);
            }
            archive.close();
            throw new IOException("an archive that does not start with model.xml");
        };
        try (InputStream in = entry.open()) {
            return readXml(entry, in.skip(Limits.FILE_BYTES + 1L));
        }
    }

    private Content readXml(Source source, long size) throws IOException {
        Evidence evidence = Evidence.OPEN;
        try (InputStream in = source.open()) {
            XMLStreamReader reader = parser(in);
            try {
                while (reader.next() != XMLStreamConstants.START_ELEMENT) {
                    // The prolog says nothing about the model.
                }
                Map<String, String> namespaces = new HashMap<>();
                XmlElement root = element(reader, namespaces);
                if (edition == Edition.CURRENT && root.tag().equals("projectDescription")) {
                    if (size > SMALL_BYTES) {
                        return tooLarge(SMALL_BYTES, evidence);
                    }
                    readBelow(root, reader, namespaces);
                    return project(root);
                }
                if (!isModel(root, namespaces)) {
                    return new Content.Foreign();
                }
                evidence = Evidence.CERTAIN;
                if (size > Limits.FILE_BYTES) {
                    return tooLarge(Limits.FILE_BYTES, evidence);
                }
                if (size > SMALL_BYTES) {
                    checkLimits(source);
                }
                readBelow(root, reader, namespaces);
                return new Content.Model(
                        edition == Edition.FIRST ? root : Prefixes.normalise(root, namespaces), namespaces, edition);
            } finally {
                reader.close();
            }
        } catch (XMLStreamException e) {
            return diagnose(source, reason(e), evidence);
        }
    }

    private static Broken tooLarge(int limit, Evidence evidence) {
        return new Broken("is larger than the limit of " + (limit >> 20) + " MiB", evidence);
    }

    /** A pass that keeps nothing, so that a file beyond a limit is refused before it fills the heap. */
    private static void checkLimits(Source source) throws IOException, XMLStreamException {
        try (InputStream in = source.open()) {
            XMLStreamReader reader = parser(in);
            long length = 0;
            while (reader.hasNext()) {
                length = isText(reader.next()) ? checkedLength(length + reader.getTextLength()) : 0;
            }
            reader.close();
        }
    }

    private boolean isModel(XmlElement root, Map<String, String> namespaces) {
        String prefix = root.tag().substring(0, Math.max(0, root.tag().indexOf(':')));
        String own = namespaces.getOrDefault(prefix, "");
        if (own.startsWith("http://www.w3.org/")) {
            return false;
        }
        return moreNamespaces.contains(own)
                || root.attribute("xmi:version") != null
                || namespaces.containsKey("xmi")
                || MODEL_NAMESPACE.matcher(own).find()
                || (edition == Edition.CURRENT
                        && (own.equals(BPMN)
                                || namespaces.values().stream().anyMatch(Prefixes.XMI.asMatchPredicate())));
    }

    private static Content project(XmlElement description) {
        return description.children().stream()
                .filter(child -> child.tag().equals("name"))
                .findFirst()
                .<Content>map(name -> new Content.Project(name.text().strip()))
                .orElseGet(Content.Foreign::new);
    }

    private static void readBelow(XmlElement root, XMLStreamReader reader, Map<String, String> namespaces)
            throws XMLStreamException {
        Deque<XmlElement> open = new ArrayDeque<>();
        open.push(root);
        StringBuilder text = new StringBuilder();
        while (reader.hasNext()) {
            int event = reader.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                XmlElement child = element(reader, namespaces);
                open.element().add(child);
                open.push(child);
                text.setLength(0);
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                XmlElement ended = open.pop();
                if (text.length() > 0 && ended.children().isEmpty()) {
                    ended.setText(text.toString());
                }
            } else if (isText(event) && open.element().children().isEmpty()) {
                checkedLength((long) text.length() + reader.getTextLength());
                text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
            }
        }
    }

    private static boolean isText(int event) {
        return event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA;
    }

    private static long checkedLength(long length) throws XMLStreamException {
        if (length > Limits.VALUE_CHARACTERS) {
            throw new XMLStreamException("Text size limit (" + Limits.VALUE_CHARACTERS + ") exceeded");
        }
        return length;
    }

    private static XmlElement element(XMLStreamReader reader, Map<String, String> namespaces) {
        String[] attributes = new String[2 * reader.getAttributeCount()];
        int kept = 0;
        for (int index = 0; index < reader.getAttributeCount(); index++) {
            String name = reader.getAttributeLocalName(index);
            if (name.startsWith("xmlns")) {
                namespaces.putIfAbsent(name.substring(Math.min(name.length(), 6)), reader.getAttributeValue(index));
            } else {
                attributes[kept++] = name;
                attributes[kept++] = reader.getAttributeValue(index);
            }
        }
        return new XmlElement(
                reader.getLocalName(),
                kept == attributes.length ? attributes : Arrays.copyOf(attributes, kept),
                reader.getLocation().getLineNumber());
    }

    private static String reason(XMLStreamException failure) {
        String message = String.valueOf(failure.getMessage())
                .lines()
                .findFirst()
                .orElse("")
                .strip();
        if (message.toLowerCase(Locale.ROOT).contains("limit")) {
            return "is beyond a limit (" + message + ")";
        }
        String where = failure.getLocation() == null
                ? ""
                : " at line " + failure.getLocation().getLineNumber();
        return message.startsWith("Undeclared general entity")
                ? "uses an entity" + where + ", and entities are never expanded"
                : "is malformed" + where + " (" + message + ")";
    }

    private static Broken diagnose(Source source, String reason, Evidence known) throws IOException {
        int length = known == Evidence.CERTAIN ? SMALL_BYTES : HEAD_BYTES;
        String text = new String(head(source, length), StandardCharsets.ISO_8859_1);
        if (text.startsWith("version https://git-lfs")) {
            return new Broken("is a Git LFS pointer", Evidence.OPEN);
        }
        if (CONFLICT_MARKER.matcher(text).find()) {
            boolean named = text.contains("xmlns:xmi") || text.contains("xmlns:archimate");
            return new Broken("holds conflict markers", named && known != Evidence.NONE ? Evidence.CERTAIN : known);
        }
        return new Broken(text.isBlank() ? "is empty" : reason, known);
    }

    private static byte[] head(Source source, int length) throws IOException {
        try (InputStream in = source.open()) {
            return in.readNBytes(length);
        }
    }
}
