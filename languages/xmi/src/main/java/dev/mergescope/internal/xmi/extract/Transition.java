package dev.mergescope.internal.xmi.extract;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Change;
import dev.mergescope.internal.xmi.document.DependencyNames;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Renderer;
import dev.mergescope.internal.xmi.workspace.Rendering;
import dev.mergescope.internal.xmi.workspace.Revision;
import dev.mergescope.internal.xmi.workspace.Swap;
import dev.mergescope.internal.xmi.workspace.Workspace;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Swaps files in a workspace, and works out the change to the graph from only the items that this can affect. */
public final class Transition {
    private static final int FILES_WORTH_SHARING = 32;

    private final Workspace workspace;
    private final Renderer renderer;
    private final List<Swap> swaps;
    /** The {@link DependencyNames} that may mean something else afterwards. */
    private final Set<String> unsettled = new HashSet<>();
    /** The identifiers among them whose present holders may get other ids. */
    private final Set<String> displaced = new HashSet<>();
    /** Those present holders. */
    private final Set<ModelFile> displacedHolders = new HashSet<>();
    /** The files whose unchanged items may depend on a name. */
    private final Set<ModelFile> dependents = new HashSet<>();

    public Transition(Renderer renderer, List<Swap> swaps) {
        this.workspace = renderer.workspace();
        this.renderer = renderer;
        this.swaps = swaps;
    }

    public Change apply() {
        List<Revision> revisions =
                new ArrayList<>(shared(swaps).map(Revision::of).toList());
        for (Revision revision : revisions) {
            revision.addUnsettledIdentifiers(unsettled);
            if (workspace.hasLinksByFileName()) {
                revision.addUnsettledFileNames(unsettled);
            }
        }
        Set<@Nullable ModelFile> swapped = new HashSet<>();
        swaps.forEach(swap -> swapped.add(swap.before()));
        findDependents(swapped);
        dependents.stream()
                .filter(file -> !swapped.contains(file))
                .sorted(Comparator.comparing(file -> file.path))
                .forEach(file -> revisions.add(Revision.of(new Swap(file, file))));

        List<Difference> differences = shared(revisions).map(this::before).toList();
        swaps.forEach(workspace::apply);
        shared(differences).forEach(this::after);
        return Difference.sum(differences);
    }

    /** After {@link #apply}, those of the swapped files and of all whose elements or links may mean something else. */
    public Set<String> affectedPaths() {
        return Stream.concat(
                        swaps.stream()
                                .flatMap(swap -> Stream.of(swap.before(), swap.after()))
                                .filter(Objects::nonNull),
                        dependents.stream())
                .map(file -> file.path)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static <T> Stream<T> shared(List<T> files) {
        return files.size() < FILES_WORTH_SHARING ? files.stream() : files.parallelStream();
    }

    private void findDependents(Set<@Nullable ModelFile> swapped) {
        for (String name : unsettled) {
            List<ModelFile> holders = workspace.holders(name);
            if (!holders.isEmpty() && !staysAmbiguous(holders, swapped)) {
                displaced.add(name);
                displacedHolders.addAll(holders);
            }
        }
        displacedHolders.forEach(this::unsettleWhatLeadsThrough);
        dependents.addAll(displacedHolders);
        dependents.addAll(workspace.mentioning(unsettled));
    }

    /** One copy more or less of a file that has several changes no id in the others. */
    private static boolean staysAmbiguous(List<ModelFile> holders, Set<@Nullable ModelFile> swapped) {
        int untouched = 0;
        for (ModelFile holder : holders) {
            if (!holder.isAlone()) {
                return false;
            }
            untouched += swapped.contains(holder) ? 0 : 1;
        }
        return untouched > 1;
    }

    /** A path, an alias or a folder leads to an element whose id can change while its file stays the same. */
    private void unsettleWhatLeadsThrough(ModelFile holder) {
        for (String address : workspace.hasLinksByFileName() ? holder.addresses() : List.<String>of()) {
            unsettled.add(DependencyNames.content(address));
            unsettled.add(DependencyNames.outline(address));
            if (holder.document.hasAliases()) {
                unsettled.add(DependencyNames.presence(address));
            }
        }
        if (holder.isFolderFile()) {
            unsettled.add(DependencyNames.folder(holder.path));
        }
    }

    private Difference before(Revision revision) {
        return new Difference(revision, render(revision, revision.swap().before(), revision.gone()));
    }

    private void after(Difference difference) {
        Revision revision = difference.revision();
        ModelFile file = revision.swap().after();
        difference.compareWith(render(revision, file, revision.come()));
        for (Revision.Edit edit :
                file != null && renderer.stored().test(file.path) ? revision.edits() : List.<Revision.Edit>of()) {
            if (!isDependent(revision) || !isAffected(revision, requireNonNull(file), edit.after())) {
                difference.edit(workspace.id(requireNonNull(file), edit.after().handle), edit);
            }
        }
    }

    private boolean isDependent(Revision revision) {
        return revision.swap().isComparable()
                && dependents.contains(revision.swap().before());
    }

    private boolean isAffected(Revision revision, ModelFile file, ModelItem item) {
        return Renderer.dependsOnNames(file, item, unsettled)
                || (displacedHolders.contains(revision.swap().before())
                        && Renderer.dependsOnOwnIds(file, item, displaced));
    }

    private List<Rendering> render(Revision revision, @Nullable ModelFile file, List<ModelItem> changed) {
        if (file == null || !renderer.stored().test(file.path)) {
            return List.of();
        }
        List<Rendering> renderings = new ArrayList<>(changed.size());
        changed.forEach(item -> renderings.add(renderer.render(file, item)));
        if (isDependent(revision) && changed.size() < file.document.items().size()) {
            BitSet listed = new BitSet();
            changed.forEach(item -> listed.set(item.position));
            for (ModelItem item : file.document.items()) {
                if (!listed.get(item.position) && isAffected(revision, file, item)) {
                    renderings.add(renderer.render(file, item));
                }
            }
        }
        return renderings;
    }
}
