package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Reading;
import dev.mergescope.internal.xmi.xml.Content.Broken;
import dev.mergescope.internal.xmi.xml.Content.Evidence;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Leads an empty workspace through a known list of commits, by telling how to revise it for each. */
public final class WorkspaceReplay implements AutoCloseable {

    private final Workspace workspace;
    private final Metamodels metamodels;
    private final Iterator<Leg> legs;
    private final BlobPrefetch readAhead;
    private final LastReadable lastReadable;
    private final Consumer<Unreadable> onUnreadable;
    /** By path, the files of the current commit that cannot be read and may be models. */
    private final Map<String, Suspect> suspects = new TreeMap<>();

    private record Leg(Optional<String> commit, List<FileChange> changes) {}

    private static final class Suspect {
        final Unreadable file;
        final boolean surelyModel;

        @Nullable
        Document standIn;

        Suspect(Unreadable file, boolean surelyModel) {
            this.file = file;
            this.surelyModel = surelyModel;
        }
    }

    /**
     * Plans the journey and starts to read.
     *
     * @param stops commits; an empty one has no files
     * @param onUnreadable hears of a file each time that the journey comes upon it
     */
    public WorkspaceReplay(
            GitRepository repository,
            GivenMetamodels given,
            Workspace workspace,
            List<Optional<String>> stops,
            Consumer<Unreadable> onUnreadable) {
        this.workspace = workspace;
        this.metamodels = new Metamodels(given);
        this.onUnreadable = onUnreadable;
        List<Leg> planned = IntStream.range(0, stops.size())
                .parallel()
                .mapToObj(at -> leg(repository, at == 0 ? Optional.empty() : stops.get(at - 1), stops.get(at)))
                .toList();
        this.legs = planned.iterator();
        boolean metamodelsLikely = !given.schema().packages().isEmpty()
                || planned.stream()
                        .flatMap(leg -> leg.changes().stream())
                        .anyMatch(change -> change.path().endsWith(".ecore"));
        Function<String, Reading> read = blob -> Reading.of(repository, given.xml(), blob, metamodelsLikely);
        this.lastReadable = new LastReadable(repository, read);
        this.readAhead = new BlobPrefetch(
                planned.stream()
                        .flatMap(leg -> leg.changes().stream())
                        .map(FileChange::after)
                        .filter(Objects::nonNull)
                        .toList(),
                read);
    }

    private static Leg leg(GitRepository repository, Optional<String> from, Optional<String> to) {
        if (to.isPresent()) {
            return new Leg(to, repository.changes(from.orElse(null), to.get(), ModelPaths::mayBeModel));
        }
        return new Leg(
                to,
                repository.files(from.orElseThrow(), ModelPaths::mayBeModel).entrySet().stream()
                        .map(file -> new FileChange(file.getKey(), file.getValue(), null))
                        .toList());
    }

    /** What takes the workspace to the next stop. The caller applies it. */
    public List<Swap> next() {
        Leg leg = legs.next();
        Map<String, @Nullable Document> documents =
                new LinkedHashMap<>(2 * leg.changes().size());
        for (FileChange change : leg.changes()) {
            suspects.remove(change.path());
            documents.put(
                    change.path(),
                    change.after() == null ? null : read(leg.commit().orElseThrow(), change.path(), change.after()));
        }
        leg.commit().ifPresent(commit -> suspects.values().forEach(suspect -> standIn(commit, suspect, documents)));
        metamodels.update(documents, workspace);
        List<Swap> swaps = new ArrayList<>(documents.size());
        documents.forEach((path, document) -> {
            ModelFile before = workspace.file(path);
            if (before != null || document != null) {
                swaps.add(new Swap(
                        before, document == null ? null : new ModelFile(path, metamodels.apply(path, document))));
            }
        });
        return Moves.join(swaps, workspace);
    }

    private @Nullable Document read(String commit, String path, String blob) {
        Reading reading = readAhead.take(blob);
        Broken broken = reading.broken();
        if (broken != null) {
            // PlantUML shares the extension of UML2.
            boolean named = ModelPaths.isModel(path) && !(broken.reason().equals("is no XML") && path.endsWith(".uml"));
            boolean surely = named || broken.evidence() == Evidence.CERTAIN;
            if (surely || broken.evidence() == Evidence.OPEN || ModelPaths.isModel(path)) {
                lastReadable.remember(blob, reading);
                suspects.put(path, new Suspect(new Unreadable(path, blob, commit, broken.reason()), surely));
            }
        }
        return reading.document();
    }

    private void standIn(String commit, Suspect suspect, Map<String, @Nullable Document> documents) {
        String path = suspect.file.path();
        Document standIn = lastReadable.of(commit, path).orElse(suspect.surelyModel ? Document.UNKNOWN : null);
        if (!Objects.equals(standIn, suspect.standIn)) {
            suspect.standIn = standIn;
            documents.put(path, standIn);
            onUnreadable.accept(suspect.file);
        }
    }

    @Override
    public void close() {
        readAhead.close();
    }
}
