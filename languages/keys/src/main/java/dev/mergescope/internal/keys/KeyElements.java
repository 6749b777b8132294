package dev.mergescope.internal.keys;

import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.TypeGraph;
import dev.mergescope.internal.keys.model.Definition;
import dev.mergescope.internal.keys.model.KeyReference;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.tree.FilePaths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Some nodes and edges of one version. Edge types are in capitals, so that they equal no feature of a user's metamodel. */
final class KeyElements {
    static final TypeGraph TYPES = new TypeGraph(
            Stream.of("FlywayMigration", "RailsMigration", "DjangoMigration", "AlembicRevision", "SqlMigration")
                    .collect(Collectors.toMap(type -> type, type -> List.of("DatabaseMigration"))),
            Map.of());

    static final Set<String> EDGE_TYPES = Set.of("REFERS_TO", "DECLARED_IN", "TAKES_KEY", "IN_FOLDER");

    private static final int LONGEST_VALUE = 1000;
    private static final Pattern NUMBER = Pattern.compile("\\d+");

    private final Map<String, Element> byId = new LinkedHashMap<>();

    void addAll(KeyElements others) {
        byId.putAll(others.byId);
    }

    /** What an entry refers to is external unless the model {@code hasTargets}. */
    void addEntry(KeyedEntry entry, boolean isFixture, boolean hasTargets) {
        Map<String, Object> attributes = new HashMap<>();
        entry.attributes()
                .forEach((name, value) -> attributes.put(
                        name, value instanceof String text ? KeyedIds.shortened(text, LONGEST_VALUE) : value));
        attributes.put("path", entry.path());
        if (isFixture) {
            attributes.put("fixture", true);
        }
        if (entry.isUnresolved()) {
            attributes.put("unresolved", true);
        }
        entry.reference()
                .filter(reference -> reference.status() != KeyReference.Status.MISSING)
                .ifPresent(reference -> {
                    String target = reference.target();
                    if (target != null && hasTargets) {
                        add(Edge.of(entry.id(), "REFERS_TO", target));
                    } else {
                        attributes.put("external", true);
                    }
                });
        add(new Node(entry.id(), entry.type(), attributes));
        add(Edge.of(entry.id(), "DECLARED_IN", entry.parent()));
        for (Definition key : entry.definitions()) {
            add(new Node(key.id(), key.rule().labels()));
            add(Edge.of(entry.id(), "TAKES_KEY", key.id()));
        }
    }

    void addFile(String path, boolean keysOmitted) {
        Map<String, Object> attributes = attributesOf(path);
        attributes.put("extension", FilePaths.extension(path));
        if (keysOmitted) {
            attributes.put("keysOmitted", true);
        }
        add(new Node(KeyedIds.ofFile(path), KeyedIds.FILE, attributes));
        add(Edge.of(KeyedIds.ofFile(path), "IN_FOLDER", KeyedIds.ofFolder(FilePaths.folder(path))));
    }

    /** Those of the folders around the path that exist. */
    void addFolders(String path, Predicate<String> exists) {
        for (String folder = FilePaths.folder(path);
                !byId.containsKey(KeyedIds.ofFolder(folder));
                folder = FilePaths.parent(folder)) {
            if (exists.test(folder)) {
                add(new Node(KeyedIds.ofFolder(folder), KeyedIds.FOLDER, attributesOf(FilePaths.withoutSlash(folder))));
                if (!folder.isEmpty()) {
                    add(Edge.of(KeyedIds.ofFolder(folder), "IN_FOLDER", KeyedIds.ofFolder(FilePaths.parent(folder))));
                }
            }
            if (folder.isEmpty()) {
                return;
            }
        }
    }

    private static Map<String, Object> attributesOf(String path) {
        Map<String, Object> attributes = new HashMap<>(Map.of("path", path, "name", FilePaths.name(path)));
        Matcher number = NUMBER.matcher(FilePaths.name(path));
        if (number.find() && number.group().length() <= 18) {
            attributes.put("number", Long.parseLong(number.group()));
        }
        return attributes;
    }

    private void add(Element element) {
        byId.put(element.id(), element);
    }

    Change changeTo(KeyElements after) {
        List<Element> added = new ArrayList<>();
        Map<String, Map<String, @Nullable Object>> set = new LinkedHashMap<>();
        for (Element element : after.byId.values()) {
            Element old = byId.get(element.id());
            if (old == null) {
                added.add(element);
            } else if (old instanceof Node was && element instanceof Node now && !was.equals(now)) {
                Map<String, @Nullable Object> values = new TreeMap<>();
                Stream.concat(was.attributes().keySet().stream(), now.attributes().keySet().stream())
                        .filter(name -> !Objects.equals(
                                was.attributes().get(name), now.attributes().get(name)))
                        .forEach(name -> values.put(name, now.attributes().get(name)));
                set.put(now.id(), values);
            }
        }
        return new Change(
                byId.keySet().stream().filter(id -> !after.byId.containsKey(id)).toList(), added, set);
    }
}
