package dev.mergescope.internal.history;

import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.MergescopeException;
import dev.mergescope.Node;
import dev.mergescope.Origin;
import dev.mergescope.TypeGraph;
import dev.mergescope.Version;
import dev.mergescope.internal.store.NearestName;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one line. It refuses unknown keys, since a misspelt one would silently give another model. */
final class LineParser {
    private static final List<String> HEADER_KEYS = List.of("types", "edgeTypes", "origin");
    private static final List<String> VERSION_KEYS =
            List.of("version", "parents", "refs", "tags", "details", "retired", "remove", "add", "set", "snapshot");
    private static final List<String> ELEMENT_KEYS = List.of("id", "type", "source", "target", "attributes");

    private final JsonCursor json;
    private final Set<String> keys = new HashSet<>();
    private Map<String, List<String>> supertypes = Map.of();
    private Map<String, TypeGraph.Ends> edgeTypes = Map.of();
    private Origin origin = Origin.PLAIN;
    private String name = "";
    private List<String> parents = List.of();
    private List<String> refs = List.of();
    private List<String> tags = List.of();
    private Map<String, String> details = Map.of();
    private boolean retired;
    private List<String> remove = List.of();
    private List<Element> add = List.of();
    private Map<String, Map<String, @Nullable Object>> set = Map.of();

    LineParser(JsonCursor json) {
        this.json = json;
    }

    Line line() throws IOException {
        json.document(this::member);
        if (!Collections.disjoint(keys, HEADER_KEYS)) {
            if (!HEADER_KEYS.containsAll(keys)) {
                throw new MergescopeException(
                        "types and a version share this line; give the types a first line of their own");
            }
            return new Line.Header(new TypeGraph(supertypes, edgeTypes), origin);
        }
        if (!keys.contains("version")) {
            throw new MergescopeException("the line has no \"version\"; give it the version's name");
        }
        if (!keys.contains("parents")) {
            throw new MergescopeException("the line has no \"parents\"; list them, or write [] for a root");
        }
        if (keys.contains("snapshot") && !Collections.disjoint(keys, List.of("remove", "add", "set"))) {
            throw new MergescopeException(
                    "\"snapshot\" stands in place of \"remove\", \"add\" and \"set\"; keep one or the other");
        }
        return new Line.OfVersion(
                new Version(name, parents, refs, tags, details),
                new Change(remove, add, set),
                keys.contains("snapshot"),
                retired);
    }

    private void member(String key) throws IOException {
        if (!HEADER_KEYS.contains(key) && !VERSION_KEYS.contains(key)) {
            throw unknown(
                    key,
                    Stream.concat(HEADER_KEYS.stream(), VERSION_KEYS.stream()).toList());
        }
        if (json.isNull()) {
            return;
        }
        keys.add(key);
        String what = "\"" + key + "\"";
        switch (key) {
            case "types" -> supertypes = json.map(what, () -> json.texts("a type's supertypes"));
            case "edgeTypes" -> edgeTypes = json.map(what, this::ends);
            case "origin" -> origin = origin();
            case "version" -> name = json.text(what);
            case "parents" -> parents = json.texts(what);
            case "refs" -> refs = json.texts(what);
            case "tags" -> tags = json.texts(what);
            case "details" -> details = json.map(what, () -> json.text("a detail"));
            case "retired" -> retired = json.flag(what);
            case "remove" -> remove = json.texts(what);
            case "set" -> set = json.map(what, () -> json.attributes("each entry of \"set\""));
            default -> add = json.list(what, this::element);
        }
    }

    private TypeGraph.Ends ends() throws IOException {
        List<String> ends = json.texts("an edge type");
        if (ends.size() != 2) {
            throw new MergescopeException(
                    "an edge type lists " + ends.size() + " types; give it two, the source's and the target's");
        }
        return new TypeGraph.Ends(ends.get(0), ends.get(1));
    }

    private Origin origin() throws IOException {
        Map<String, Map<String, String>> parts =
                json.map("\"origin\"", () -> json.map("each part of \"origin\"", () -> json.text("its value")));
        return new Origin(parts.getOrDefault("options", Map.of()), parts.getOrDefault("notes", Map.of()));
    }

    private Element element() throws IOException {
        @Nullable String[] texts = new String[ELEMENT_KEYS.size() - 1];
        Map<String, Object> attributes = new HashMap<>();
        json.object("an element", key -> {
            int place = ELEMENT_KEYS.indexOf(key);
            if (place < 0) {
                throw unknown(key, ELEMENT_KEYS);
            } else if (place < texts.length) {
                texts[place] = json.isNull() ? null : json.text("an element's id, type, source or target");
            } else if (!json.isNull()) {
                json.object(
                        "\"attributes\"",
                        attribute -> Optional.ofNullable(json.attributeValue())
                                .ifPresent(value -> attributes.put(attribute, value)));
            }
        });
        return element(texts[0], texts[1], texts[2], texts[3], attributes);
    }

    private static Element element(
            @Nullable String id,
            @Nullable String type,
            @Nullable String source,
            @Nullable String target,
            Map<String, Object> attributes) {
        if (type == null) {
            throw faulty(id, "has no \"type\"; give it one");
        }
        if (source == null && target == null) {
            if (id == null) {
                throw new MergescopeException("a node of the type \"" + type + "\" has no \"id\"; give it one");
            }
            return new Node(id, type, attributes);
        }
        if (source == null || target == null) {
            throw faulty(id, "has only one of \"source\" and \"target\"; an edge needs both, a node neither");
        }
        if (!attributes.isEmpty()) {
            throw faulty(id, "is an edge with attributes; only nodes have them, so model it as a node");
        }
        return id == null ? Edge.of(source, type, target) : new Edge(id, type, source, target);
    }

    private static MergescopeException faulty(@Nullable String id, String fault) {
        return new MergescopeException((id == null ? "an element " : "the element \"" + id + "\" ") + fault);
    }

    private static MergescopeException unknown(String key, List<String> known) {
        return new MergescopeException(
                "unknown key \"" + key.substring(0, Math.min(key.length(), 100)) + "\"" + NearestName.hint(key, known));
    }
}
