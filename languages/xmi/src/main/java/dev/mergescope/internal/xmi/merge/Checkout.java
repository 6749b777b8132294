package dev.mergescope.internal.xmi.merge;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.xmi.defects.Defect;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Reading;
import dev.mergescope.internal.xmi.extract.Transition;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.Readings;
import dev.mergescope.internal.xmi.workspace.Renderer;
import dev.mergescope.internal.xmi.workspace.Swap;
import dev.mergescope.internal.xmi.workspace.Workspace;
import dev.mergescope.internal.xmi.workspace.WorkspaceUpdates;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A workspace that can go to any commit of a repository. Each step costs what it changes. Not thread-safe. */
public final class Checkout {
    private final Readings readings;
    private final Workspace workspace = new Workspace();
    private final Links links;
    private final WorkspaceUpdates updates;
    private @Nullable String commit;

    public Checkout(Readings readings) {
        this.readings = readings;
        this.links = new Links(workspace, readings.repository().filter());
        this.updates = new WorkspaceUpdates(workspace, readings, unreadable -> {});
    }

    public Readings readings() {
        return readings;
    }

    public Links goTo(String other) {
        swapsTo(other).forEach(workspace::apply);
        return links;
    }

    /** Goes to the one commit and on to the other, and gives the paths of the files that the second step can affect. */
    public Set<String> affected(String from, String to) {
        goTo(from);
        Transition transition = new Transition(new Renderer(workspace, links, path -> false), swapsTo(to));
        transition.apply();
        return transition.affectedPaths();
    }

    /** Those of the commit's files at the paths. */
    public List<Defect> defects(String version, Collection<String> paths) {
        goTo(version);
        return paths.stream()
                .flatMap(path -> Stream.ofNullable(workspace.file(path)))
                .flatMap(file -> Defect.in(readings, links, file).stream())
                .toList();
    }

    /** The paths of the files that cannot be read in the commit that it is at. */
    public Set<String> unreadable() {
        return updates.unreadable();
    }

    public List<String> paths(String version) {
        return goTo(version).workspace().files().stream()
                .map(file -> file.path)
                .sorted()
                .toList();
    }

    private List<Swap> swapsTo(String other) {
        if (other.equals(commit)) {
            return List.of();
        }
        List<FileChange> changes = readings.repository().changes(commit, other, ModelPaths::mayMatter);
        readings.expect(changes);
        Map<String, Reading> byBlob =
                changes.stream().map(FileChange::after).filter(Objects::nonNull).distinct().toList().parallelStream()
                        .collect(Collectors.toConcurrentMap(blob -> blob, readings::of));
        commit = other;
        return updates.to(Optional.of(other), changes, blob -> requireNonNull(byBlob.get(blob)));
    }
}
