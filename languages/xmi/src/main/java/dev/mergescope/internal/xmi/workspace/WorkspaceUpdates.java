package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Reading;
import dev.mergescope.internal.xmi.xml.Content.Broken;
import dev.mergescope.internal.xmi.xml.Content.Evidence;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns changes of files into swaps of documents, with the metamodels in force and stand-ins for what cannot be read. */
public final class WorkspaceUpdates {
    private final Workspace workspace;
    private final Metamodels metamodels;
    private final LastReadable lastReadable;
    private final Consumer<Unreadable> onUnreadable;

    /** By path, the files of the current commit that cannot be read and may be models. */
    private final Map<String, Suspect> suspects = new TreeMap<>();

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

    public WorkspaceUpdates(Workspace workspace, Readings readings, Consumer<Unreadable> onUnreadable) {
        this.workspace = workspace;
        this.metamodels = new Metamodels(readings.given(), readings.typed());
        this.lastReadable = new LastReadable(readings.repository(), readings::of);
        this.onUnreadable = onUnreadable;
    }

    /** The changes lead to the commit, or to no files at all. */
    public List<Swap> to(Optional<String> commit, List<FileChange> changes, Function<String, Reading> read) {
        Map<String, @Nullable Document> documents = new LinkedHashMap<>(2 * changes.size());
        for (FileChange change : changes) {
            String blob = change.after();
            suspects.remove(change.path());
            documents.put(
                    change.path(),
                    blob == null
                            ? null
                            : documentOf(
                                    commit.orElseThrow(),
                                    change.path(),
                                    blob,
                                    read.apply(blob).at(change.path())));
        }
        commit.ifPresent(reached -> suspects.values().forEach(suspect -> standIn(reached, suspect, documents)));

        metamodels.update(documents, workspace);
        List<Swap> swaps = new ArrayList<>(documents.size());
        documents.forEach((path, document) -> {
            ModelFile before = workspace.file(path);
            if (before != null || document != null) {
                swaps.add(new Swap(
                        before, document == null ? null : new ModelFile(path, metamodels.apply(path, document))));
            }
        });
        return swaps;
    }

    private @Nullable Document documentOf(String commit, String path, String blob, Reading reading) {
        Broken broken = reading.broken();
        if (broken != null) {
            boolean surely = isSurelyModel(path, broken);
            if (surely || broken.evidence() == Evidence.OPEN || ModelPaths.isModel(path)) {
                lastReadable.remember(blob, reading);
                suspects.put(path, new Suspect(new Unreadable(path, blob, commit, broken.reason()), surely));
            }
        }
        return reading.document();
    }

    /** PlantUML shares the extension of UML2. */
    static boolean isSurelyModel(String path, Broken broken) {
        return broken.evidence() == Evidence.CERTAIN
                || (ModelPaths.isModel(path) && !(broken.reason().equals("is no XML") && path.endsWith(".uml")));
    }

    /** The paths of the current commit's model files that cannot be read. */
    public Set<String> unreadable() {
        return suspects.values().stream()
                .filter(suspect -> suspect.standIn != null)
                .map(suspect -> suspect.file.path())
                .collect(Collectors.toSet());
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
}
