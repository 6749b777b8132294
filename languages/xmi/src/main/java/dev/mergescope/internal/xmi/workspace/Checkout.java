package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Reading;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A workspace that can go to any commit, and on to a tree that is none. Each step costs what it changes. */
public final class Checkout {
    private final Readings readings;
    private final Workspace workspace;
    private final WorkspaceUpdates updates;
    private final Consumer<List<Swap>> apply;
    private @Nullable String commit;

    /** {@code apply} has to make the swaps in the workspace, which is empty at first. */
    public Checkout(
            Readings readings, Workspace workspace, Consumer<List<Swap>> apply, Consumer<Unreadable> onUnreadable) {
        this.readings = readings;
        this.workspace = workspace;
        this.updates = new WorkspaceUpdates(workspace, readings, onUnreadable);
        this.apply = apply;
    }

    public void goTo(String other) {
        if (other.equals(commit)) {
            return;
        }
        List<FileChange> changes = readings.repository().changes(commit, other, ModelPaths::mayMatter);
        readings.expect(changes);
        Map<String, Reading> byBlob =
                changes.stream().map(FileChange::after).filter(Objects::nonNull).distinct().toList().parallelStream()
                        .collect(Collectors.toConcurrentMap(blob -> blob, readings::of));
        apply.accept(updates.to(Optional.of(other), changes, blob -> Objects.requireNonNull(byBlob.get(blob))));
        commit = other;
    }

    /** Asks a question with other documents at some paths, or with none for null, and then goes back. */
    public <T> T with(Map<String, @Nullable Document> documents, Supplier<T> question) {
        Map<String, @Nullable Document> before = new LinkedHashMap<>();
        for (String path : documents.keySet()) {
            ModelFile file = workspace.file(path);
            before.put(path, file == null ? null : file.document);
        }
        apply.accept(updates.replacing(new LinkedHashMap<>(documents)));
        try {
            return question.get();
        } finally {
            apply.accept(updates.replacing(before));
        }
    }
}
