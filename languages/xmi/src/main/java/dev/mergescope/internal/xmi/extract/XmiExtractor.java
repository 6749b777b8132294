package dev.mergescope.internal.xmi.extract;

import dev.mergescope.Change;
import dev.mergescope.Progress;
import dev.mergescope.TypeGraph;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extraction.Step;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.xmi.workspace.GivenMetamodels;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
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
    private final Renderer renderer;
    private final Notes notes;
    private final TypeCatalog types;
    private final Progress progress;
    private final WorkspaceReplay replay;
    private final Set<String> pathsWarnedOf = new HashSet<>();
    private Optional<String> current = Optional.empty();

    public XmiExtractor(Extraction extraction, GivenMetamodels given) {
        this.renderer = new Renderer(
                workspace, new Links(workspace, extraction.repository().filter()));
        this.notes = new Notes(extraction.notes());
        this.types = new TypeCatalog(given.schema(), notes);
        this.progress = extraction.progress();
        given.addTo(notes.entries());
        this.replay =
                new WorkspaceReplay(extraction.repository(), given, workspace, stops(extraction.steps()), this::warn);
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
        if (notes.add(file) && pathsWarnedOf.add(file.path())) {
            progress.warn(file.warning());
        }
    }

    @Override
    public Change change(Step step) {
        if (!current.equals(Optional.ofNullable(step.parent()))) {
            for (Swap swap : replay.next()) {
                learnFrom(swap);
                workspace.apply(swap);
            }
        }
        current = Optional.of(step.commit());
        List<Swap> swaps = replay.next();
        swaps.forEach(this::learnFrom);
        return new Transition(renderer, swaps).apply();
    }

    private void learnFrom(Swap swap) {
        ModelFile file = swap.after();
        if (file != null) {
            notes.add(file);
            file.document.types.forEach(types::add);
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
