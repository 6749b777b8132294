package dev.mergescope.internal.xmi.extract;

import dev.mergescope.Change;
import dev.mergescope.Progress;
import dev.mergescope.TypeGraph;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extraction.Step;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.workspace.GivenMetamodels;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Moves;
import dev.mergescope.internal.xmi.workspace.Readings;
import dev.mergescope.internal.xmi.workspace.Renderer;
import dev.mergescope.internal.xmi.workspace.Swap;
import dev.mergescope.internal.xmi.workspace.Unreadable;
import dev.mergescope.internal.xmi.workspace.Workspace;
import dev.mergescope.internal.xmi.workspace.WorkspaceReplay;
import dev.mergescope.internal.xmi.xml.Edition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Takes one workspace through the commits. Where a step does not continue from the last, it first goes to the parent. */
public final class XmiExtractor implements Extractor {
    private final Workspace workspace = new Workspace();
    private final Optional<Set<String>> slice;
    private final Renderer renderer;
    private final Notes notes;
    private final TypeCatalog types;
    private final DefectNodes defects;
    private final Progress progress;
    private final boolean isTemporary;
    private final WorkspaceReplay replay;
    private final Set<String> pathsWarnedOf = new HashSet<>();
    /** The features for which some element has several parts or targets. */
    private final Set<String> repeatedFeatures = new HashSet<>();

    private Optional<String> current = Optional.empty();

    /** A slice is read with the help of {@code remembered}, since all its blobs have been looked at before. */
    public XmiExtractor(Extraction extraction, Readings remembered) {
        GivenMetamodels given = remembered.given();
        this.slice = extraction.slice();
        this.renderer = new Renderer(
                workspace, new Links(workspace, extraction.repository().filter()), this::isStored);
        this.notes = new Notes(extraction.notes());
        this.types = new TypeCatalog(given.schema(), notes);
        this.progress = extraction.progress();
        given.addTo(notes.entries());
        this.isTemporary = extraction.isTemporary();
        Edition edition = notes.keepEdition(extraction.steps());
        Readings readings = slice.isPresent() ? remembered : Readings.once(extraction.repository(), given, edition);
        this.defects = new DefectNodes(readings, renderer, notes);
        this.replay =
                new WorkspaceReplay(readings, workspace, isIdle() ? List.of() : stops(extraction.steps()), this::warn);
    }

    private boolean isIdle() {
        return slice.filter(Set::isEmpty).isPresent();
    }

    private boolean isStored(String path) {
        return slice.isEmpty() || slice.get().contains(path);
    }

    /** A file may move into a slice or out of it, so there a move stays a deletion and an addition. */
    private List<Swap> nextSwaps() {
        return slice.isPresent() ? replay.next() : Moves.join(replay.next(), workspace);
    }

    private static List<Optional<String>> stops(List<Step> steps) {
        List<Optional<String>> stops = new ArrayList<>();
        Optional<String> last = Optional.empty();
        for (Step step : steps) {
            if (!last.equals(Optional.ofNullable(step.parent()))) {
                stops.add(Optional.ofNullable(step.parent()));
            }
            last = Optional.of(step.commit());
            stops.add(last);
        }
        return stops;
    }

    private void warn(Unreadable file) {
        // A check warns of the files in the versions that were asked for.
        if (notes.add(file) && pathsWarnedOf.add(file.path()) && !isTemporary) {
            progress.warn(file.warning());
        }
    }

    @Override
    public Change change(Step step) {
        if (isIdle()) {
            return new Change(List.of(), List.of(), Map.of());
        }
        if (!current.equals(Optional.ofNullable(step.parent()))) {
            advance(new Renderer(workspace, renderer.links(), path -> false));
        }
        current = Optional.of(step.commit());
        return advance(renderer);
    }

    private Change advance(Renderer with) {
        List<Swap> swaps = nextSwaps();
        swaps.forEach(this::learnFrom);
        Transition transition = new Transition(with, swaps);
        Change change = transition.apply();
        return notes.storesDefects() ? defects.update(transition.affectedPaths(), change) : change;
    }

    private void learnFrom(Swap swap) {
        ModelFile file = swap.after();
        if (file != null && file.document.dialect != XmlDialect.PROJECT && isStored(file.path)) {
            notes.add(file);
            types.add(file.document);
            file.document.items().stream()
                    .filter(item -> isTemporary && item.eClass != null)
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
        notes.removeRules(name ->
                isTemporary && name.contains("-at-most-") && !repeatedFeatures.contains(DerivedRules.featureOf(name)));
        return notes.entries();
    }

    @Override
    public void close() {
        replay.close();
    }
}
