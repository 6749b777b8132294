package dev.mergescope.internal.xmi.workspace;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.ParsedBlob;
import dev.mergescope.internal.xmi.xml.Content;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A workspace that can go to any commit of a repository, with the metamodels in force and stand-ins for what cannot be
 * read. Each step costs what it changes. Not thread-safe.
 */
public final class Checkout {
    private final Readings readings;
    private final Workspace workspace = new Workspace();
    private final Links links;
    private final Metamodels metamodels;
    private final LastReadable lastReadable;
    private final Consumer<Unreadable> onUnreadable;
    /** By path, the files of the current commit that cannot be read and may be models. */
    private final Map<String, Suspect> suspects = new TreeMap<>();

    /** By path, what takes the place of those that are or were models. */
    private final Map<String, Document> standIns = new HashMap<>();

    private @Nullable String commit;

    private record Suspect(Unreadable file, boolean surelyModel) {}

    /** {@code onUnreadable} hears of a file each time that a step comes upon it. */
    public Checkout(Readings readings, Consumer<Unreadable> onUnreadable) {
        this.readings = readings;
        this.links = new Links(workspace, readings.repository().filter());
        this.metamodels = new Metamodels(readings.given(), readings.typed());
        this.lastReadable = new LastReadable(readings);
        this.onUnreadable = onUnreadable;
    }

    public Readings readings() {
        return readings;
    }

    /** Those of the commit that it is at. */
    public Links links() {
        return links;
    }

    public Links goTo(String other) {
        swapsTo(other).forEach(workspace::apply);
        return links;
    }

    /** Goes to the one commit and on to the other, and gives the paths of the files that the second step can affect. */
    public Set<String> affected(String from, String to) {
        goTo(from);
        Transition transition = new Transition(new Renderer(links, path -> false), swapsTo(to));
        transition.apply();
        return transition.affectedPaths();
    }

    public List<String> paths(String version) {
        return goTo(version).workspace().files().stream()
                .map(file -> file.path)
                .sorted()
                .toList();
    }

    /** The paths of the model files that cannot be read in the commit that it is at. */
    public Set<String> unreadable() {
        return Set.copyOf(standIns.keySet());
    }

    /** What takes the workspace to the commit, or for null to no files. The caller has to apply it. */
    public List<Swap> swapsTo(@Nullable String other) {
        Map<String, @Nullable Document> documents = new LinkedHashMap<>();
        if (other == null) {
            workspace.files().forEach(file -> documents.put(file.path, null));
            suspects.clear();
            standIns.clear();
        } else if (!other.equals(commit)) {
            List<FileChange> changes = readings.repository().changes(commit, other, ModelPaths::mayMatter);
            readings.expect(changes);
            List<ParsedBlob> read = changes.parallelStream()
                    .map(change -> change.after() == null
                            ? ParsedBlob.NONE
                            : readings.of(change.after()).at(change.path()))
                    .toList();
            for (int at = 0; at < changes.size(); at++) {
                noteSuspect(other, changes.get(at), read.get(at));
                documents.put(changes.get(at).path(), read.get(at).document());
            }
            suspects.values().forEach(suspect -> standIn(other, suspect, documents));
        }
        commit = other;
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

    private void noteSuspect(String version, FileChange change, ParsedBlob reading) {
        String path = change.path();
        Content.Broken broken = reading.broken();
        suspects.remove(path);
        standIns.remove(path);
        if (broken != null && (broken.evidence() != Content.Evidence.NONE || ModelPaths.isModel(path))) {
            Unreadable file = new Unreadable(path, requireNonNull(change.after()), version, broken.reason());
            suspects.put(path, new Suspect(file, Readings.isSurelyModel(path, broken)));
        }
    }

    private void standIn(String version, Suspect suspect, Map<String, @Nullable Document> documents) {
        String path = suspect.file.path();
        Document standIn = lastReadable.of(version, path).orElse(suspect.surelyModel ? Document.UNKNOWN : null);
        if (!Objects.equals(standIn, standIns.get(path))) {
            standIns.compute(path, (same, old) -> standIn);
            documents.put(path, standIn);
            onUnreadable.accept(suspect.file);
        }
    }
}
