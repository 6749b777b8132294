package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.xmi.document.ModelPaths;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Leads an empty workspace through a known list of commits, by telling how to revise it for each. */
public final class WorkspaceReplay implements AutoCloseable {
    private final WorkspaceUpdates updates;
    private final Iterator<Leg> legs;
    private final BlobPrefetch readAhead;

    private record Leg(Optional<String> commit, List<FileChange> changes) {}

    /**
     * Plans the way and starts to read.
     *
     * @param stops commits; an empty one has no files
     * @param onUnreadable hears of a file each time that the replay comes upon it
     */
    public WorkspaceReplay(
            Readings readings, Workspace workspace, List<Optional<String>> stops, Consumer<Unreadable> onUnreadable) {
        List<Leg> planned = IntStream.range(0, stops.size())
                .parallel()
                .mapToObj(
                        at -> leg(readings.repository(), at == 0 ? Optional.empty() : stops.get(at - 1), stops.get(at)))
                .toList();
        List<FileChange> changes =
                planned.stream().flatMap(leg -> leg.changes().stream()).toList();
        readings.expect(changes);
        this.legs = planned.iterator();
        this.updates = new WorkspaceUpdates(workspace, readings, onUnreadable);
        this.readAhead = new BlobPrefetch(
                changes.stream().map(FileChange::after).filter(Objects::nonNull).toList(), readings::of);
    }

    private static Leg leg(GitRepository repository, Optional<String> from, Optional<String> to) {
        if (to.isPresent()) {
            return new Leg(to, repository.changes(from.orElse(null), to.get(), ModelPaths::mayMatter));
        }
        return new Leg(
                to,
                repository.files(from.orElseThrow(), ModelPaths::mayMatter).entrySet().stream()
                        .map(file -> new FileChange(file.getKey(), file.getValue(), null))
                        .toList());
    }

    /** What takes the workspace to the next stop. The caller applies it. */
    public List<Swap> next() {
        Leg leg = legs.next();
        return updates.to(leg.commit(), leg.changes(), readAhead::take);
    }

    @Override
    public void close() {
        readAhead.close();
    }
}
