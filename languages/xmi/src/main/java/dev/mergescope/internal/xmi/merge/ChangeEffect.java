package dev.mergescope.internal.xmi.merge;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.kind.Effect;
import dev.mergescope.internal.xmi.document.DependencyNames;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.workspace.Checkout;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Projects;
import dev.mergescope.internal.xmi.workspace.Readings;
import dev.mergescope.internal.xmi.workspace.Workspace;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EcorePackage;

/** What a change of model files can bear on. A name is a path, or after {@code #} something that files share. */
public record ChangeEffect(Checkout checkout) {
    /** A file that cannot be read may refer to any other. */
    private static final String ANY_FILE = "#any file";

    public Effect of(String base, String side) {
        Readings readings = checkout.readings();
        List<FileChange> changed = readings.changes(base, side);
        if (changed.isEmpty()) {
            return Effect.NONE;
        }
        Set<String> affected = new HashSet<>(checkout.affected(base, side));
        Links links = checkout.goTo(side);
        Set<String> changes = new HashSet<>();
        Set<String> needs = new HashSet<>(Set.of(ANY_FILE));
        for (FileChange change : changed) {
            changes.add(change.path());
            affected.add(change.path());
            if (readings.whyUnreadable(change).isPresent() && ModelPaths.mayBeLinked(change.path())) {
                changes.add(ANY_FILE);
            }
            Stream.of(change.before(), change.after())
                    .flatMap(blob -> readings.file(change.path(), blob, MetamodelSet.NONE).stream())
                    .forEach(file -> addSharedNames(file, changes));
            Stream.ofNullable(links.workspace().file(change.path())).forEach(file -> {
                file.document.statedTypes.values().forEach(type -> needs.add("#" + type.namespace()));
                addViewsShowing(file, links.workspace(), affected);
            });
        }
        needs.remove("#" + EcorePackage.eNS_URI);
        Set<String> paths = withTargets(links, withSubclasses(links.workspace(), affected));
        needs.addAll(paths);
        return new Effect(changes, needs, paths);
    }

    private static void addSharedNames(ModelFile file, Set<String> names) {
        file.document.definedNamespaces().forEach(namespace -> names.add("#" + namespace));
        switch (file.document.dialect) {
            case CAPELLA -> names.add("#" + file.unit);
            case COARCHI -> file.document.identifiers.forEach(identifier -> names.add("#" + identifier));
            case PROJECT -> {}
            default -> names.add("#" + file.rootAnchor());
        }
    }

    /** The connections that show one of coArchi's relationships have to follow its ends. */
    private static void addViewsShowing(ModelFile file, Workspace workspace, Set<String> paths) {
        if (file.document.dialect == XmlDialect.COARCHI
                && file.document.roots.get(0).handle.type().endsWith("Relationship")) {
            workspace.mentioning(Set.of(file.rootAnchor())).forEach(view -> paths.add(view.path));
        }
    }

    /** Two features can clash in any subclass, so a metamodel needs all that extend it. */
    private static Set<String> withSubclasses(Workspace workspace, Set<String> paths) {
        return closure(
                workspace,
                paths,
                file -> file.document.dialect != XmlDialect.ECORE
                        ? Stream.empty()
                        : workspace
                                .mentioning(file.addresses().stream()
                                        .map(DependencyNames::content)
                                        .collect(Collectors.toSet()))
                                .stream()
                                .filter(other -> other.document.dialect == XmlDialect.ECORE)
                                .map(other -> other.path));
    }

    /** With all that they refer to, through any number of links. What a view shows does not matter to one that refers to it. */
    static Set<String> withTargets(Links links, Set<String> paths) {
        return closure(
                links.workspace(),
                paths,
                file -> file.document.dialect == XmlDialect.COARCHI
                                && file.document.roots.get(0).inDiagram
                                && !paths.contains(file.path)
                        ? Stream.ofNullable(file.folderFile)
                        : targetsOf(links, file).stream());
    }

    private static Set<String> closure(
            Workspace workspace, Set<String> start, Function<ModelFile, Stream<String>> next) {
        Set<String> paths = new HashSet<>(start);
        Deque<String> open = new ArrayDeque<>(start);
        while (!open.isEmpty()) {
            Stream.ofNullable(workspace.file(open.remove()))
                    .flatMap(next)
                    .filter(paths::add)
                    .forEach(open::add);
        }
        return paths;
    }

    private static Set<String> targetsOf(Links links, ModelFile file) {
        Set<String> paths = new HashSet<>();
        Set<String> named = new HashSet<>();
        for (ModelItem item : file.document.items()) {
            for (Reference link : item.references()) {
                if (link.local() == null && links.follow(file, link) instanceof Links.Found found) {
                    paths.add(found.file().path);
                }
                if (!link.file().isEmpty() && file.document.dialect != XmlDialect.COARCHI) {
                    named.add(link.file());
                }
            }
        }
        named.forEach(uri -> Stream.ofNullable(links.file(file, uri)).forEach(target -> paths.add(target.path)));
        if (named.stream().anyMatch(Projects::mayBeNamedIn)) {
            Projects projects = new Projects(links.workspace());
            List.copyOf(paths)
                    .forEach(path ->
                            projects.around(path).ifPresent(folder -> paths.add(folder + ModelPaths.PROJECT_FILE)));
        }
        file.document.statedTypes.values().stream()
                .map(type -> String.valueOf(type.namespace()))
                .filter(namespace -> !namespace.equals(EcorePackage.eNS_URI))
                .distinct()
                .forEach(namespace -> links.definer(file, namespace).ifPresent(metamodel -> paths.add(metamodel.path)));
        file.document.domainClasses.forEach(
                use -> links.workspace().holders(use.packageAnchor()).forEach(metamodel -> paths.add(metamodel.path)));
        Stream.ofNullable(file.folderFile).forEach(paths::add);
        return paths;
    }
}
