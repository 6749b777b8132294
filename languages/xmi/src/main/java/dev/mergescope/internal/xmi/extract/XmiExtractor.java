package dev.mergescope.internal.xmi.extract;

import dev.mergescope.Change;
import dev.mergescope.Progress;
import dev.mergescope.TypeGraph;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extraction.Step;
import dev.mergescope.internal.kind.Extractor;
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
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Takes one workspace through the commits. Where a step does not continue from the last, it first goes to the parent. */
public final class XmiExtractor implements Extractor {
    private final Workspace workspace = new Workspace();
    private final Optional<Set<String>> slice;
    private final Renderer renderer;
    private final Notes notes;
    private final TypeCatalog types;
    private final Progress progress;
    private final WorkspaceReplay replay;
    private final Set<String> pathsWarnedOf = new HashSet<>();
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
        this.replay = new WorkspaceReplay(
                slice.isPresent()
                        ? remembered
                        : Readings.once(extraction.repository(), given, notes.keepEdition(extraction.steps())),
                workspace,
                isIdle() ? List.of() : stops(extraction.steps()),
                this::warn);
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
        // The review warns of the files of a slice, and only of those in the versions that were asked for.
        if (notes.add(file) && pathsWarnedOf.add(file.path()) && slice.isEmpty()) {
            progress.warn(file.warning());
        }
    }

    @Override
    public Change change(Step step) {
        if (isIdle()) {
            return new Change(List.of(), List.of(), Map.of());
        }
        if (!current.equals(Optional.ofNullable(step.parent()))) {
            for (Swap swap : nextSwaps()) {
                learnFrom(swap);
                workspace.apply(swap);
            }
        }
        current = Optional.of(step.commit());
        List<Swap> swaps = nextSwaps();
        swaps.forEach(this::learnFrom);
        return new Transition(renderer, swaps).apply();
    }

    private void learnFrom(Swap swap) {
        ModelFile file = swap.after();
        if (file != null && file.document.dialect != XmlDialect.PROJECT && isStored(file.path)) {
            notes.add(file);
            types.add(file.document);
        }
    }

    @Override
    public TypeGraph types() {
        return types.graph();
    }

    @Override
    public Map<String, String> notes() {
        workspace.pathsSharingIds().forEach(notes::addSharingId);
        return notes.entries();
    }

    @Override
    public void close() {
        replay.close();
    }
}
