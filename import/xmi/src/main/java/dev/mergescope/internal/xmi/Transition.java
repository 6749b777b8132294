package dev.mergescope.internal.xmi;

import dev.mergescope.Change;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Applies revisions to a workspace, and works out the change to the graph from only the items that they can affect. */
final class Transition {
    private static final int FILES_WORTH_SHARING = 64;

    private final Workspace workspace;
    private final Renderer renderer;
    private final Map<String, Revision> revisions = new TreeMap<>();
    /** The {@link Names} that may mean something else afterwards. */
    private final Set<String> unsettled = new HashSet<>();
    /** The identifiers among them whose present holders may get other ids. */
    private final Set<String> displaced = new HashSet<>();

    Transition(Renderer renderer, List<Revision> revisions) {
        this.workspace = renderer.workspace();
        this.renderer = renderer;
        for (Revision revision : revisions) {
            this.revisions.put(revision.path(), revision);
            revision.addUnsettledNames(unsettled);
        }
    }

    Change apply() {
        Set<String> dependents = new HashSet<>();
        for (String name : unsettled) {
            Set<String> holders = workspace.pathsHolding(name);
            if (!holders.isEmpty() && !staysAmbiguous(holders)) {
                displaced.add(name);
                dependents.addAll(holders);
            }
        }
        dependents.forEach(path -> unsettleWhatLeadsThrough(Objects.requireNonNull(workspace.file(path))));
        dependents.addAll(workspace.mentioning(unsettled));
        for (String path : dependents) {
            revisions.putIfAbsent(path, Revision.none(Objects.requireNonNull(workspace.file(path))));
        }
        List<Rendering> before = render(Revision::before, Revision::gone);
        revisions.values().stream()
                .filter(revision -> !Objects.equals(revision.before(), revision.after()))
                .forEach(workspace::apply);
        return Difference.between(before, render(Revision::after, Revision::come));
    }

    /** One copy more or less of a file that has several changes no id in the others. */
    private boolean staysAmbiguous(Set<String> holders) {
        int untouched = 0;
        for (String path : holders) {
            if (!Objects.requireNonNull(workspace.file(path)).isAlone()) {
                return false;
            }
            untouched += revisions.containsKey(path) ? 0 : 1;
        }
        return untouched > 1;
    }

    /** A path, an alias or a folder leads to an element whose id can change while its file stays the same. */
    private void unsettleWhatLeadsThrough(ModelFile holder) {
        for (String address : holder.addresses()) {
            unsettled.add(Names.content(address));
            unsettled.add(Names.outline(address));
            if (holder.document.hasAliases()) {
                unsettled.add(Names.presence(address));
            }
        }
        if (holder.isFolderFile()) {
            unsettled.add(Names.folder(holder.path));
        }
    }

    private List<Rendering> render(
            Function<Revision, @Nullable ModelFile> side, Function<Revision, List<Item>> changedOnSide) {
        List<Revision> all = List.copyOf(revisions.values());
        return (all.size() < FILES_WORTH_SHARING ? all.stream() : all.parallelStream())
                .<Rendering>mapMulti((revision, out) -> {
                    ModelFile file = side.apply(revision);
                    if (file != null) {
                        render(file, changedOnSide.apply(revision), out);
                    }
                })
                .toList();
    }

    private void render(ModelFile file, List<Item> changed, Consumer<Rendering> out) {
        BitSet listed = new BitSet();
        changed.forEach(item -> listed.set(item.position));
        for (Item item : file.document.items()) {
            if (listed.get(item.position) || Renderer.dependsOn(file, item, displaced, unsettled)) {
                out.accept(renderer.render(file, item));
            }
        }
    }
}
