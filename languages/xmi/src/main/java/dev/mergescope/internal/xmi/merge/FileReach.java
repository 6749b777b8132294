package dev.mergescope.internal.xmi.merge;

import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.extract.BuiltInRules;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EcorePackage;
import org.jspecify.annotations.Nullable;

/**
 * What any change of one file can bear on. A name is a path, or something that files share: a namespace, a root's
 * identifier, or a Capella project.
 *
 * @param gives the names that the change gives another meaning
 * @param needs the names that the file's meaning rests on, through any number of links
 * @param inGraph those of them that the graph can show a finding with: what the file links to, or for a tool with rules all
 * @param files the paths that the graph then needs
 */
record FileReach(
        String path,
        Set<String> gives,
        Set<String> needs,
        Set<String> inGraph,
        Set<String> files,
        boolean hasMetamodel) {
    /** The file is null if the change deletes it. */
    static FileReach of(@Nullable ModelFile file, String path, FileLinks links) {
        Set<String> gives = new HashSet<>(Set.of(path));
        Set<String> files = new HashSet<>(Set.of(path));
        Set<String> needs = new HashSet<>();
        Set<String> inGraph = new HashSet<>();
        if (file == null) {
            // A coArchi file may have moved, and its name or its folder's tells the element.
            String element = path.endsWith("/folder.xml")
                    ? ModelPaths.name(path.substring(0, path.lastIndexOf('/')))
                    : ModelPaths.coArchiIdentifier(path);
            Stream.ofNullable(element).forEach(identifier -> gives.add("#" + Keys.escape(identifier)));
        } else if (file.document.dialect != XmlDialect.PROJECT) {
            gives.add("#" + file.rootAnchor());
            file.document.definedNamespaces().forEach(namespace -> gives.add("#" + namespace));
            if (file.document.dialect == XmlDialect.CAPELLA) {
                gives.add("#" + file.unit);
            }
            file.document.statedTypes.values().forEach(type -> needs.add("#" + type.namespace()));
            needs.remove("#" + EcorePackage.eNS_URI);
            needs.addAll(links.neededBy(file));
            if (BuiltInRules.filesFor(file.document).isEmpty()) {
                inGraph.addAll(links.linkedFrom(file));
            } else {
                files.addAll(links.neededBy(file));
            }
        }
        needs.addAll(gives);
        inGraph.addAll(gives);
        inGraph.addAll(files);
        return new FileReach(
                path,
                gives,
                needs,
                inGraph,
                files,
                file != null && !file.document.schema.packages().isEmpty());
    }

    FileReach withoutOtherFiles() {
        return new FileReach(path, gives, needs, inGraph, Set.of(path), hasMetamodel);
    }
}
