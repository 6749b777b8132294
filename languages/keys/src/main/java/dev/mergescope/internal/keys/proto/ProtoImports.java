package dev.mergescope.internal.keys.proto;

import com.squareup.wire.schema.internal.parser.TypeElement;
import dev.mergescope.internal.keys.model.KeyReference;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.KeysEdition;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What one file sees: itself, its imports, and their public imports. */
final class ProtoImports {
    private static final String WELL_KNOWN_FOLDER = "google/protobuf/";
    private static final Pattern WELL_KNOWN_TYPE = Pattern.compile("google\\.protobuf\\.(\\w+).*");

    private final FileTree tree;
    private final Map<String, ProtoSource> visible = new LinkedHashMap<>();
    private final Set<String> wellKnown = new HashSet<>();
    private final Set<String> unknown = new TreeSet<>();

    /** Whether all imports were found below a folder that also has the file, as those of one protoc run are. */
    private boolean certain = true;

    ProtoImports(FileTree tree, String path, ProtoSource source) {
        this.tree = tree;
        visible.put(path, source);
        Deque<Map.Entry<String, String>> open = new ArrayDeque<>();
        source.imports().keySet().forEach(name -> open.add(Map.entry(path, name)));
        while (!open.isEmpty()) {
            Map.Entry<String, String> next = open.remove();
            String name = next.getValue();
            Optional<String> file = fileOf(next.getKey(), name);
            Optional<ProtoSource> imported = file.flatMap(found -> tree.read(ProtoSource.PARSER, found));
            if (imported.isEmpty()) {
                (name.startsWith(WELL_KNOWN_FOLDER) ? wellKnown : unknown).add(name);
            } else if (visible.putIfAbsent(file.get(), imported.get()) == null) {
                certain &= path.startsWith(file.get().substring(0, file.get().length() - name.length()));
                imported.get().file().getPublicImports().forEach(further -> open.add(Map.entry(file.get(), further)));
            }
        }
    }

    /** Which folders protoc searches is the build's secret, so the nearest file with that path's end is taken. */
    private Optional<String> fileOf(String importer, String name) {
        return tree.pathsEndingWith(name)
                .filter(path -> !path.equals(importer) && (tree.isFixture(importer) || !tree.isFixture(path)))
                .min(Comparator.comparing(
                                (String path) -> !importer.startsWith(path.substring(0, path.length() - name.length())))
                        .thenComparing(FilePaths.nearestTo(importer)));
    }

    KeyReference ofImport(String importer, String name) {
        Optional<String> file = fileOf(importer, name);
        return file.isPresent() || name.startsWith(WELL_KNOWN_FOLDER)
                ? KeyReference.found(
                        KeyRule.MISSING_PROTO_DECLARATION,
                        name,
                        file.map(KeyedIds::ofFile).orElse(null))
                : KeyReference.notFound(KeyRule.MISSING_PROTO_DECLARATION, name, false, Set.of());
    }

    KeyReference ofType(String name, String scope) {
        String written = "the type " + name;
        for (String meaning : ProtoSource.meaningsOf(name, scope)) {
            for (Map.Entry<String, ProtoSource> file : visible.entrySet()) {
                TypeElement type = file.getValue().types().get(meaning);
                if (type != null && !isHidden(meaning, file.getValue())) {
                    return new KeyReference(
                            KeyRule.MISSING_PROTO_DECLARATION,
                            written,
                            KeyReference.Status.FOUND,
                            KeyedIds.of(ProtoEntries.typeOf(type), file.getKey(), meaning),
                            unknown);
                }
            }
            if (isImportedWellKnown(meaning)) {
                return new KeyReference(
                        KeyRule.MISSING_PROTO_DECLARATION, written, KeyReference.Status.FOUND, null, unknown);
            }
        }
        return KeyReference.notFound(KeyRule.MISSING_PROTO_DECLARATION, written, certain, unknown);
    }

    private boolean isHidden(String type, ProtoSource owner) {
        return owner.local().contains(type)
                && !owner.equals(visible.values().iterator().next())
                && tree.shared().edition() != KeysEdition.FIRST;
    }

    private boolean isImportedWellKnown(String fullName) {
        Matcher type = WELL_KNOWN_TYPE.matcher(fullName);
        if (!type.matches()) {
            return false;
        }
        String file = switch (type.group(1)) {
            case "Any", "Duration", "Empty", "Struct", "Timestamp" ->
                type.group(1).toLowerCase(Locale.ROOT);
            case "FieldMask" -> "field_mask";
            case "Value", "ListValue", "NullValue" -> "struct";
            default -> type.group(1).matches("(Double|Float|U?Int\\d+|Bool|String|Bytes)Value") ? "wrappers" : "";
        };
        return file.isEmpty() ? !wellKnown.isEmpty() : wellKnown.contains(WELL_KNOWN_FOLDER + file + ".proto");
    }
}
