package dev.mergescope.internal.keys.wiring;

import static dev.mergescope.internal.keys.wiring.AnnotatedFile.all;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.find;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.nameOf;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.simpleNameOf;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.supertypesOf;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.valuesOf;

import dev.mergescope.internal.keys.wiring.Wire.Sort;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ast.AbstractMethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.Annotation;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;

/** Reads the routes of one controller. */
record SpringRoutes(AnnotatedFile file, TypeDeclaration type, List<Wire> wires) {
    private static final Pattern MAPPING = Pattern.compile("(?:Request|Get|Post|Put|Patch|Delete)Mapping");
    private static final List<String> ROUTE_CONDITIONS =
            List.of("params", "headers", "consumes", "produces", "version");

    void read(List<Annotation> ofClass, AbstractMethodDeclaration method) {
        Optional<Annotation> outer = find(ofClass, Set.of("RequestMapping"));
        for (Annotation mapping : file.from(SpringWires.SPRING, method.annotations)) {
            String sort = simpleNameOf(mapping.type);
            if (!MAPPING.matcher(sort).matches()) {
                continue;
            }
            List<Annotation> both =
                    Stream.concat(outer.stream(), Stream.of(mapping)).toList();
            String verb = sort.startsWith("Request")
                    ? joined(both, "method").replaceAll("<[\\w.]*\\.(\\w+)>", "$1")
                    : sort.replace("Mapping", "").toUpperCase(Locale.ROOT);
            String conditions = ROUTE_CONDITIONS.stream()
                    .map(element -> joined(both, element))
                    .collect(Collectors.joining(";"));
            for (String start : outer.map(this::pathsOf).orElseGet(this::inheritedPaths)) {
                pathsOf(mapping).stream()
                        .map(end -> ("/" + start + (end.isEmpty() ? "" : "/" + end)).replaceAll("/+", "/"))
                        .distinct()
                        .forEach(path -> wires.add(new Wire(
                                Sort.ROUTE,
                                verb + " " + path.replaceAll("\\{\\w+", "{") + " " + conditions,
                                (verb + " " + path).strip(),
                                file.qualify(nameOf(type)),
                                file.lineOf(mapping))));
            }
        }
    }

    /** A supertype or an annotation of the team's own may give the class a path, which is not known here. */
    private List<String> inheritedPaths() {
        String unknown = Stream.of(
                        supertypesOf(type),
                        all(type.annotations)
                                .map(any -> any.type)
                                .filter(any -> simpleNameOf(any).matches(".+(Mapping|Api|Version)")))
                .flatMap(types -> types)
                .map(AnnotatedFile::simpleNameOf)
                .collect(Collectors.joining(","));
        return List.of(unknown.isEmpty() ? "" : "<" + unknown + ">");
    }

    private List<String> pathsOf(Annotation mapping) {
        List<String> paths =
                valuesOf(mapping, "value", "path").stream().map(file::textOf).toList();
        return paths.isEmpty() ? List.of("") : paths;
    }

    private String joined(List<Annotation> mappings, String element) {
        return mappings.stream()
                .flatMap(mapping -> valuesOf(mapping, element).stream())
                .map(file::textOf)
                .sorted()
                .collect(Collectors.joining(","));
    }
}
