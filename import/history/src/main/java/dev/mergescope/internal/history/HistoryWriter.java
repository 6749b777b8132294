package dev.mergescope.internal.history;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.History;
import dev.mergescope.MergescopeException;
import dev.mergescope.Node;
import dev.mergescope.Origin;
import dev.mergescope.TypeGraph;
import dev.mergescope.Version;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A sink that writes what it is told as the lines of a history file. It has nothing stored. */
public final class HistoryWriter implements History.Sink {
    private static final JsonFactory JSON =
            JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

    private final Writer out;
    private Origin origin = Origin.PLAIN;
    private TypeGraph types = TypeGraph.EMPTY;
    private boolean started;
    private Line.@Nullable OfVersion pending;

    @FunctionalInterface
    private interface Members {
        void write(JsonGenerator json) throws IOException;
    }

    private HistoryWriter(Writer out) {
        this.out = out;
    }

    public static void write(History history, Writer out) {
        HistoryWriter writer = new HistoryWriter(out);
        history.writeTo(writer);
        writer.writePending();
    }

    @Override
    public void origin(Origin newOrigin) {
        requireUnstarted(newOrigin.equals(origin));
        origin = newOrigin;
    }

    @Override
    public void types(TypeGraph newTypes) {
        requireUnstarted(newTypes.equals(types));
        types = newTypes;
    }

    private void requireUnstarted(boolean unchanged) {
        if (started && !unchanged) {
            throw new MergescopeException(
                    "a history file states types and origin before its versions; import this history and export the store");
        }
    }

    @Override
    public Optional<Origin> storedOrigin() {
        return Optional.empty();
    }

    @Override
    public TypeGraph storedTypes() {
        return TypeGraph.EMPTY;
    }

    @Override
    public Optional<Version> find(String fingerprint) {
        return Optional.empty();
    }

    @Override
    public void keep(Version version) {
        throw new IllegalArgumentException("not a stored version: " + version.name());
    }

    @Override
    public void add(Version version, Change change, String fingerprint) {
        writePending();
        pending = new Line.OfVersion(version, change, false, false);
    }

    @Override
    public void addSnapshot(Version version, List<Element> elements, String fingerprint) {
        writePending();
        pending = new Line.OfVersion(version, new Change(List.of(), elements, Map.of()), true, false);
    }

    @Override
    public void retire(String version) {
        if (pending == null || !pending.version().name().equals(version)) {
            throw new IllegalArgumentException("not the version that was just added: " + version);
        }
        pending = new Line.OfVersion(pending.version(), pending.change(), pending.isSnapshot(), true);
    }

    private void writePending() {
        if (!started && !(types.equals(TypeGraph.EMPTY) && origin.equals(Origin.PLAIN))) {
            writeLine(this::writeHeader);
        }
        started = true;
        Line.OfVersion line = pending;
        if (line != null) {
            writeLine(json -> writeVersion(json, line));
        }
    }

    private void writeLine(Members members) {
        try (JsonGenerator json = JSON.createGenerator(out)) {
            json.writeStartObject();
            members.write(json);
            json.writeEndObject();
            json.writeRaw('\n');
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void writeHeader(JsonGenerator json) throws IOException {
        write(json, "types", types.supertypes());
        Map<String, List<String>> edgeTypes = new TreeMap<>();
        types.edgeTypes().forEach((type, ends) -> edgeTypes.put(type, List.of(ends.source(), ends.target())));
        writeUnlessEmpty(json, "edgeTypes", edgeTypes);
        if (!origin.equals(Origin.PLAIN)) {
            write(json, "origin", new TreeMap<>(Map.of("options", origin.options(), "notes", origin.notes())));
        }
    }

    private static void writeVersion(JsonGenerator json, Line.OfVersion line) throws IOException {
        Version version = line.version();
        write(json, "version", version.name());
        write(json, "parents", version.parents());
        writeUnlessEmpty(json, "refs", version.refs());
        writeUnlessEmpty(json, "tags", version.tags());
        writeUnlessEmpty(json, "details", version.details());
        if (line.retired()) {
            write(json, "retired", true);
        }
        if (line.isSnapshot()) {
            write(json, "snapshot", line.change().add());
        } else {
            writeUnlessEmpty(json, "remove", line.change().remove());
            writeUnlessEmpty(json, "add", line.change().add());
            writeUnlessEmpty(json, "set", line.change().set());
        }
    }

    private static void writeUnlessEmpty(JsonGenerator json, String key, Object value) throws IOException {
        if (!value.equals(List.of()) && !value.equals(Map.of())) {
            write(json, key, value);
        }
    }

    private static void write(JsonGenerator json, String key, @Nullable Object value) throws IOException {
        json.writeFieldName(key);
        writeValue(json, value);
    }

    private static void writeValue(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                writeValue(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof Map<?, ?> members) {
            json.writeStartObject();
            for (Map.Entry<?, ?> member : members.entrySet()) {
                write(json, String.valueOf(member.getKey()), member.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof Element element) {
            writeElement(json, element);
        } else {
            json.writeObject(value);
        }
    }

    private static void writeElement(JsonGenerator json, Element element) throws IOException {
        json.writeStartObject();
        write(json, "id", element.id());
        write(json, "type", element.type());
        if (element instanceof Edge edge) {
            write(json, "source", edge.source());
            write(json, "target", edge.target());
        } else if (element instanceof Node node) {
            writeUnlessEmpty(json, "attributes", node.attributes());
        }
        json.writeEndObject();
    }
}
