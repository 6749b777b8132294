package dev.mergescope.internal.builds;

import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.Finding;
import dev.mergescope.Node;
import dev.mergescope.internal.builds.model.Build;
import dev.mergescope.internal.builds.model.BuildModule;
import dev.mergescope.internal.builds.model.BuildReference;
import dev.mergescope.internal.builds.model.BuildReference.Resolution;
import dev.mergescope.internal.builds.model.BuildReference.Sort;
import dev.mergescope.internal.builds.model.SourceSet;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Findings;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The nodes and edges of one build. Their types are not those of the Java model, whose rules so keep their meaning. */
final class BuildElements {
    static final String PREFIX = "build:";
    static final Set<String> EDGE_TYPES = Stream.concat(
                    Stream.of("hasSourceSet", "usesLibrary"),
                    Stream.of(Sort.values()).flatMap(sort -> Stream.of(sort.edgeType, sort.externalEdgeType())))
            .collect(Collectors.toSet());
    private static final String EXTERNAL = PREFIX + "external:";

    private final Map<String, Element> elements = new LinkedHashMap<>();

    /** A shared script names the same plugins for each project, and one of them is enough to tell. */
    private final Set<BuildReference> external = new HashSet<>();

    private BuildElements() {}

    /** By id. A slice has only what the built-in rules can match. */
    static Map<String, Element> of(Build build, Extraction extraction) {
        BuildElements all = new BuildElements();
        boolean isWhole = extraction.slice().isEmpty();
        for (BuildModule module : build.modules()) {
            Map<String, Object> attributes = Map.of(
                    "name", module.name(), "tool", module.tool(), "folder", module.folder(), "path", module.file());
            all.put(new Node(idOf(module), "BuildModule", attributes));
            module.sourceSets().stream().filter(set -> isWhole).forEach(set -> all.add(module, set));
        }
        for (BuildModule module : build.modules()) {
            module.references().get().stream()
                    .filter(reference -> isWhole || !reference.isFound() || reference.sort() == Sort.REQUIRED_MODULE)
                    .filter(reference -> extraction.isTemporary() || isKept(reference))
                    .filter(reference -> reference.resolution() != Resolution.ELSEWHERE || all.external.add(reference))
                    .forEach(reference -> all.add(module, reference));
        }
        return all.elements;
    }

    /** A further import must give the stored versions the very elements that an earlier release gave them. */
    private static boolean isKept(BuildReference reference) {
        return reference.resolution() != Resolution.ELSEWHERE
                && !reference.path().endsWith(".toml");
    }

    /** Whether it is about a part that the repository lacks, and that something outside of it may supply. */
    static boolean isExternal(Finding match) {
        return Findings.elementsOf(match).stream().anyMatch(id -> id.startsWith(EXTERNAL));
    }

    static String idOf(BuildModule module) {
        return moduleId(module.tool(), module.folder());
    }

    private static String moduleId(String tool, String folder) {
        return PREFIX + tool + ":" + (folder.isEmpty() ? "." : folder);
    }

    static String targetOf(BuildModule module, BuildReference reference) {
        if (reference.resolution() == Resolution.ELSEWHERE) {
            return EXTERNAL + reference.sort().externalEdgeType() + ":" + reference.name();
        }
        return switch (reference.sort()) {
            case SCRIPT -> PREFIX + "script:" + reference.target();
            case ALIAS -> PREFIX + "alias:" + reference.target();
            default -> moduleId(module.tool(), reference.target());
        };
    }

    private void add(BuildModule module, SourceSet set) {
        String id = idOf(module) + "#" + set.name();
        Map<String, Object> attributes =
                new HashMap<>(Map.of("name", set.name(), "folders", String.join(" ", set.folders())));
        set.flags().release().ifPresent(release -> attributes.put("release", (long) release));
        if (set.flags().failsOnWarnings()) {
            attributes.put("werror", true);
        }
        put(new Node(id, "SourceSet", attributes));
        put(Edge.of(idOf(module), "hasSourceSet", id));
        module.libraries().get().getOrDefault(set.name(), Map.of()).forEach((name, version) -> {
            String library = PREFIX + "library:" + name + ":" + version;
            put(new Node(library, "Library", Map.of("name", name, "version", version)));
            put(Edge.of(id, "usesLibrary", library));
        });
    }

    private void add(BuildModule module, BuildReference reference) {
        Sort sort = reference.sort();
        boolean isExternal = reference.resolution() == Resolution.ELSEWHERE;
        String target = targetOf(module, reference);
        String type = sort == Sort.SCRIPT ? "BuildScript" : sort == Sort.ALIAS ? "CatalogAlias" : "BuildModule";
        Map<String, Object> attributes = switch (reference.resolution()) {
            case FOUND -> Map.of("name", reference.name());
            case ELSEWHERE -> Map.of("name", reference.name(), "missing", true, "external", true);
            default -> Map.of("name", reference.name(), "missing", true);
        };
        put(new Node(target, isExternal ? "ExternalPart" : type, attributes));
        put(Edge.of(idOf(module), isExternal ? sort.externalEdgeType() : sort.edgeType, target));
    }

    private void put(Element element) {
        elements.putIfAbsent(element.id(), element);
    }
}
