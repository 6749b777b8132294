package dev.mergescope.internal.java.modules;

import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.internal.java.build.Build;
import dev.mergescope.internal.java.build.BuildModule;
import dev.mergescope.internal.java.build.BuildReference;
import dev.mergescope.internal.java.build.BuildReference.Outcome;
import dev.mergescope.internal.java.build.BuildReference.Sort;
import dev.mergescope.internal.java.build.SourceSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The nodes and edges of one build. Their types are not those of the Java model, whose rules so keep their meaning. */
final class BuildElements {
    static final String PREFIX = "build:";

    private static final String LIBRARY = PREFIX + "library:";

    private final Map<String, Element> elements = new LinkedHashMap<>();

    private BuildElements() {}

    /** By id. */
    static Map<String, Element> of(Build build) {
        BuildElements all = new BuildElements();
        List<BuildModule> modules = build.modules();
        modules.forEach(all::add);
        modules.forEach(module -> module.references().get().forEach(reference -> all.add(module, reference)));
        return all.elements;
    }

    static boolean isLibrary(String id) {
        return id.startsWith(LIBRARY);
    }

    static String idOf(BuildModule module) {
        return moduleId(module.tool(), module.folder());
    }

    private static String moduleId(String tool, String folder) {
        return PREFIX + tool + ":" + (folder.isEmpty() ? "." : folder);
    }

    static String targetOf(BuildModule module, BuildReference reference) {
        return switch (reference.sort()) {
            case SCRIPT -> PREFIX + "script:" + reference.target();
            case ALIAS -> PREFIX + "alias:" + reference.target();
            default -> moduleId(module.tool(), reference.target());
        };
    }

    private void add(BuildModule module) {
        String id = idOf(module);
        put(new Node(
                id,
                "BuildModule",
                Map.of(
                        "name",
                        module.name(),
                        "tool",
                        module.tool(),
                        "folder",
                        module.folder(),
                        "path",
                        module.file())));
        for (SourceSet set : module.sourceSets()) {
            String setId = id + "#" + set.name();
            Map<String, Object> attributes =
                    new HashMap<>(Map.of("name", set.name(), "folders", String.join(" ", set.folders())));
            set.flags().release().ifPresent(release -> attributes.put("release", (long) release));
            if (set.flags().failsOnWarnings()) {
                attributes.put("werror", true);
            }
            put(new Node(setId, "SourceSet", attributes));
            put(Edge.of(id, "hasSourceSet", setId));
            module.libraries().getOrDefault(set.name(), Map.of()).forEach((name, version) -> {
                String library = LIBRARY + name + ":" + version;
                put(new Node(library, "Library", Map.of("name", name, "version", version)));
                put(Edge.of(setId, "usesLibrary", library));
            });
        }
    }

    private void add(BuildModule module, BuildReference reference) {
        if (reference.outcome() == Outcome.ELSEWHERE) {
            return;
        }
        String target = targetOf(module, reference);
        String type = Map.of(Sort.SCRIPT, "BuildScript", Sort.ALIAS, "CatalogAlias")
                .getOrDefault(reference.sort(), "BuildModule");
        put(new Node(
                target,
                type,
                reference.isFound()
                        ? Map.of("name", reference.name())
                        : Map.of("name", reference.name(), "missing", true)));
        put(Edge.of(idOf(module), reference.sort().edgeType(), target));
    }

    private void put(Element element) {
        elements.putIfAbsent(element.id(), element);
    }
}
