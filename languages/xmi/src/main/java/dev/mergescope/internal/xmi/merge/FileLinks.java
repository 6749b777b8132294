package dev.mergescope.internal.xmi.merge;

import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Projects;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EcorePackage;

/** Which files rest on which, in one state of a workspace. */
final class FileLinks {
    private final Links links;
    private final Map<ModelFile, Set<String>> direct = new HashMap<>();
    private final Map<ModelFile, Set<String>> closures = new HashMap<>();

    FileLinks(Links links) {
        this.links = links;
    }

    /** Two classes can also clash in a subclass of both, so a metamodel needs those that extend it too. */
    Set<String> neededBy(ModelFile file) {
        if (file.document.dialect != XmlDialect.ECORE) {
            return closure(file);
        }
        return links.workspace().files().stream()
                .filter(other -> other.document.dialect == XmlDialect.ECORE
                        && closure(other).contains(file.path))
                .flatMap(other -> closure(other).stream())
                .collect(Collectors.toSet());
    }

    /** What one view shows does not matter to another that refers to it. */
    private Set<String> closure(ModelFile start) {
        return closures.computeIfAbsent(start, key -> {
            Set<String> paths = new HashSet<>(Set.of(start.path));
            Deque<ModelFile> open = new ArrayDeque<>(List.of(start));
            while (!open.isEmpty()) {
                for (String path : direct.computeIfAbsent(open.remove(), this::readWith)) {
                    ModelFile file = paths.add(path) ? links.workspace().file(path) : null;
                    if (file != null
                            && !(file.document.dialect == XmlDialect.COARCHI && file.document.roots.get(0).inDiagram)) {
                        open.add(file);
                    }
                }
            }
            return paths;
        });
    }

    Set<String> linkedFrom(ModelFile file) {
        Set<String> paths = new HashSet<>();
        Set<String> followed = new HashSet<>();
        for (ModelItem item : file.document.items()) {
            for (Reference reference : item.references()) {
                if (reference.local() == null
                        && followed.add(
                                file.document.dialect == XmlDialect.COARCHI
                                        ? reference.fragment()
                                        : reference.file())) {
                    addTarget(file, reference, paths);
                }
            }
        }
        Stream.ofNullable(file.folderFile()).forEach(paths::add);
        return paths;
    }

    /** Its metamodels too. */
    private Set<String> readWith(ModelFile file) {
        Set<String> paths = linkedFrom(file);
        file.document.statedTypes.values().stream()
                .map(type -> String.valueOf(type.namespace()))
                .distinct()
                .filter(namespace -> !namespace.equals(EcorePackage.eNS_URI))
                .forEach(namespace -> links.definer(file, namespace).ifPresent(metamodel -> paths.add(metamodel.path)));
        file.document.domainClasses.forEach(
                use -> links.workspace().holders(use.packageAnchor()).forEach(metamodel -> paths.add(metamodel.path)));
        return paths;
    }

    private void addTarget(ModelFile file, Reference reference, Set<String> paths) {
        ModelFile target = links.follow(file, reference) instanceof Links.Found found ? found.file() : null;
        ModelFile named = reference.file().isEmpty() || file.document.dialect == XmlDialect.COARCHI
                ? null
                : links.file(file, reference.file());
        for (ModelFile each : Stream.concat(Stream.ofNullable(target), Stream.ofNullable(named))
                .toList()) {
            paths.add(each.path);
            if (Projects.mayBeNamedIn(reference.file())) {
                new Projects(links.workspace())
                        .around(each.path)
                        .ifPresent(folder -> paths.add(folder + ModelPaths.PROJECT_FILE));
            }
        }
    }
}
