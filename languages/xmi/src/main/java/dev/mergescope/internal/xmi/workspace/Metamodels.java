package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.xmi.document.DependencyNames;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.document.XmlSource;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EcorePackage;
import org.jspecify.annotations.Nullable;

/** The metamodels in force at a commit: the given ones, then the commit's own Ecore files, the nearest first. */
public final class Metamodels {

    private final MetamodelSet given;
    private final TypedDocuments typed;
    private final Workspace ecoreFiles = new Workspace();
    private final Map<List<ModelFile>, MetamodelSet> schemas = new HashMap<>();

    public Metamodels(GivenMetamodels given) {
        this(given, new TypedDocuments(0));
    }

    Metamodels(GivenMetamodels given, TypedDocuments typed) {
        this.typed = typed;
        this.given = given.schema();
    }

    /** Takes in the changed documents by path, and adds the workspace's documents whose metamodel they change. */
    public void update(Map<String, @Nullable Document> changed, Workspace workspace) {
        Set<String> names = new HashSet<>();
        changed.forEach((path, document) -> {
            ModelFile before = ecoreFiles.file(path);
            ModelFile after =
                    document == null || document.dialect != XmlDialect.ECORE ? null : new ModelFile(path, document);
            if (before != null || after != null) {
                FileDelta.of(new Swap(before, after)).addUnsettled(names);
                ecoreFiles.apply(new Swap(before, after));
                schemas.clear();
            }
        });
        for (ModelFile file : names.isEmpty() ? List.<ModelFile>of() : workspace.files()) {
            if (!changed.containsKey(file.path) && usesFiles(file.document, names)) {
                changed.put(file.path, file.document);
            }
        }
    }

    private static boolean usesFiles(Document document, Set<String> names) {
        return document.source != null
                && (!Collections.disjoint(document.schema.dependencies(), names)
                        || document.source.namespaces().values().stream()
                                .map(DependencyNames::content)
                                .anyMatch(names::contains));
    }

    /** The document as the metamodels in force at the path read it. */
    public Document apply(String path, Document document) {
        XmlSource source = document.source;
        return source == null ? document : typed.of(document, schema(new ModelFile(path, document), source));
    }

    private MetamodelSet schema(ModelFile instance, XmlSource source) {
        Links links = new Links(ecoreFiles, PathFilter.ALL);
        List<ModelFile> files = source.namespaces().values().stream()
                .filter(uri -> !given.packages().containsKey(uri) && !uri.equals(EcorePackage.eNS_URI))
                .sorted()
                .flatMap(uri -> links.definer(instance, uri).stream())
                .distinct()
                .toList();
        if (files.isEmpty()) {
            return Collections.disjoint(
                            source.namespaces().values(), given.packages().keySet())
                    ? MetamodelSet.NONE
                    : given;
        }
        return schemas.computeIfAbsent(files, key -> {
            Packages built = Packages.of(links, files);
            MetamodelSet own = built.schema();
            Map<String, EPackage> packages = new HashMap<>(own.packages());
            packages.putAll(given.packages());
            return typed.intern(new MetamodelSet(packages, own.dependencies()), built.files());
        });
    }
}
