package dev.mergescope.internal.xmi.extract;

import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.TypeGraph;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.xmi.defects.Defect;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.OwnEdges;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.workspace.Checkout;
import dev.mergescope.internal.xmi.workspace.GivenMetamodels;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Readings;
import dev.mergescope.internal.xmi.workspace.Renderer;
import dev.mergescope.internal.xmi.workspace.Swap;
import dev.mergescope.internal.xmi.workspace.Transition;
import dev.mergescope.internal.xmi.workspace.Unreadable;
import dev.mergescope.internal.xmi.workspace.Workspace;
import dev.mergescope.internal.xmi.xml.Edition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes one workspace through the commits. Where a step does not continue from the last, it first goes to the parent. */
public final class XmiExtractor implements Extractor {
    private final Extraction extraction;
    private final Notes notes;
    private final TypeCatalog types;
    private final Checkout checkout;
    private final Set<String> pathsWarnedOf = new HashSet<>();
    /** The features for which some element has several parts or targets. */
    private final Set<String> repeatedFeatures = new HashSet<>();
    /** By path, the nodes and edges of the defects that no installed tool could explain. */
    private final Map<String, List<Element>> defects = new HashMap<>();

    /** A slice is read with the help of {@code remembered}, since all its blobs have been looked at before. */
    public XmiExtractor(Extraction extraction, Readings remembered) {
        GivenMetamodels given = remembered.given();
        this.extraction = extraction;
        this.notes = new Notes(extraction.notes());
        this.types = new TypeCatalog(given.schema(), notes);
        given.addTo(notes.entries());
        Edition edition = notes.keepEdition(extraction.steps());
        this.checkout = new Checkout(
                extraction.slice().isPresent() ? remembered : new Readings(extraction.repository(), given, edition),
                this::warn);
    }

    private boolean isStored(String path) {
        // A link need not spell out the name of its target.
        return extraction.needsUses()
                || extraction.slice().map(paths -> paths.contains(path)).orElse(true);
    }

    private void warn(Unreadable file) {
        // A check warns of the files in the versions that were asked for.
        if (notes.add(file)
                && pathsWarnedOf.add(file.path())
                && (!extraction.isTemporary() || extraction.needsUses())) {
            extraction.progress().warn(file.warning());
        }
    }

    @Override
    public Change change(Extraction.Step step) {
        if (extraction.slice().filter(Set::isEmpty).isPresent()) {
            return Change.NONE;
        }
        goTo(step.parent(), path -> false);
        return goTo(step.commit(), this::isStored);
    }

    private Change goTo(@Nullable String commit, Predicate<String> rendered) {
        List<Swap> swaps = checkout.swapsTo(commit);
        swaps.stream().flatMap(swap -> Stream.ofNullable(swap.after())).forEach(this::learnFrom);
        Transition transition = new Transition(new Renderer(checkout.links(), rendered), swaps);
        Change change = transition.apply();

        Map<String, Element> before = new LinkedHashMap<>();
        Map<String, Element> after = new LinkedHashMap<>();
        for (String path : notes.storesDefects() ? transition.affectedPaths() : Set.<String>of()) {
            defects.getOrDefault(path, List.of()).forEach(element -> before.put(element.id(), element));
            List<Element> now = isStored(path) ? renderDefects(path) : List.of();
            now.forEach(element -> after.put(element.id(), element));
            defects.put(path, now);
        }
        Change ofDefects = Transition.between(before, after);
        return new Change(
                Stream.concat(ofDefects.remove().stream(), change.remove().stream())
                        .toList(),
                Stream.concat(change.add().stream(), ofDefects.add().stream()).toList(),
                change.set());
    }

    private List<Element> renderDefects(String path) {
        Workspace workspace = checkout.links().workspace();
        List<Element> elements = new ArrayList<>(0);
        for (Defect defect : Defect.in(checkout, List.of(path))) {
            if (defect.absent().isEmpty()) {
                String id = defect.idIn(workspace);
                notes.addDefect(defect.matchedBy());
                elements.add(
                        new Node(id, TypeNames.DEFECT, Map.of("kind", defect.matchedBy(), "detail", defect.detail())));
                elements.add(Edge.of(defect.at().idIn(workspace), OwnEdges.DEFECT, id));
            }
        }
        return elements;
    }

    private void learnFrom(ModelFile file) {
        if (file.document.dialect != XmlDialect.PROJECT && isStored(file.path)) {
            notes.add(file);
            types.add(file.document);
            file.document.items().stream()
                    .filter(item -> extraction.isTemporary() && item.eClass != null)
                    .forEach(item -> addRepeatedFeatures(file, item));
        }
    }

    private void addRepeatedFeatures(ModelFile file, ModelItem item) {
        Set<String> seen = new HashSet<>();
        Stream.concat(
                        item.references().stream().map(Reference::feature),
                        file.document.children(item).stream().map(part -> part.feature))
                .filter(feature -> !seen.add(feature))
                .forEach(repeatedFeatures::add);
    }

    @Override
    public TypeGraph types() {
        return types.graph();
    }

    @Override
    public Map<String, String> notes() {
        // Most derived rules are upper bounds, and each would cost a query plan.
        notes.removeRules(name -> extraction.isTemporary()
                && name.contains("-at-most-")
                && !repeatedFeatures.contains(DerivedRules.featureOf(name)));
        return notes.entries();
    }

    @Override
    public void close() {
        // No work is done ahead.
    }
}
