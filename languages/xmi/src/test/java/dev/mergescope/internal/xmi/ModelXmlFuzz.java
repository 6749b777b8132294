package dev.mergescope.internal.xmi;

import dev.mergescope.Element;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.DocumentBuilder;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.extract.Notes;
import dev.mergescope.internal.xmi.extract.TypeCatalog;
import dev.mergescope.internal.xmi.workspace.GivenMetamodels;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.Metamodels;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Renderer;
import dev.mergescope.internal.xmi.workspace.Swap;
import dev.mergescope.internal.xmi.workspace.Transition;
import dev.mergescope.internal.xmi.workspace.Workspace;
import dev.mergescope.internal.xmi.xml.Content;
import dev.mergescope.internal.xmi.xml.ModelXml;
import dev.mergescope.rules.Rule;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A Jazzer target. The input is up to three files with a form feed between them. Whatever they hold, they must give a
 * sound graph and valid rules, and taking them away must leave nothing.
 */
public final class ModelXmlFuzz {
    private static final List<String> PATHS = List.of("library.ecore", "model/business/folder.xml", "a.uml");
    private static final ModelXml XML = new ModelXml(Set.of());
    private static final GivenMetamodels NONE = GivenMetamodels.read(List.of());
    /** Parsing a rule takes far longer than all the rest. */
    private static final Set<String> PARSED = new HashSet<>();

    private ModelXmlFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Map<String, Document> documents = new HashMap<>();
        String[] parts = new String(input, StandardCharsets.ISO_8859_1).split("\f", PATHS.size());
        for (int at = 0; at < parts.length; at++) {
            if (XML.read(parts[at].getBytes(StandardCharsets.ISO_8859_1)) instanceof Content.Model model) {
                documents.put(PATHS.get(at), DocumentBuilder.build(model, MetamodelSet.NONE));
            }
        }
        Workspace workspace = new Workspace();
        Metamodels metamodels = new Metamodels(NONE);
        metamodels.update(documents, workspace);
        Renderer renderer = new Renderer(new Links(workspace, PathFilter.ALL), path -> true);
        Notes notes = new Notes(Map.of());
        TypeCatalog types = new TypeCatalog(NONE.schema(), notes);
        Map<String, Element> graph = new HashMap<>();
        List<Swap> removals = new ArrayList<>();
        documents.forEach((path, document) -> {
            ModelFile file = new ModelFile(path, metamodels.apply(path, document));
            file.document.types.forEach(types::add);
            Extracted.apply(new Transition(renderer, List.of(new Swap(null, file))).apply(), graph);
            removals.add(new Swap(file, null));
        });
        removals.forEach(removal -> Extracted.apply(new Transition(renderer, List.of(removal)).apply(), graph));
        if (!graph.isEmpty()) {
            throw new AssertionError("Left behind: " + graph.keySet());
        }
        notes.derivedRules().stream().filter(PARSED::add).forEach(rule -> Rule.parseAll(rule, "derived"));
    }
}
