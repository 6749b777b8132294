package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.Change;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.internal.xmi.document.DependencyNames;
import dev.mergescope.internal.xmi.document.ModelItem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Swaps files in a workspace, and works out the change to the graph from only the items that this can affect. */
public final class Transition {
    private final Workspace workspace;
    private final Renderer renderer;
    private final List<Swap> swaps;
    /** The {@link DependencyNames} that may mean something else afterwards. */
    private final Set<String> unsettled = new HashSet<>();
    /** The identifiers among them whose present holders may get other ids. */
    private final Set<String> displaced = new HashSet<>();
    /** The files whose unchanged items may depend on a name or such an identifier. */
    private final Set<ModelFile> dependents = new HashSet<>();

    public Transition(Renderer renderer, List<Swap> swaps) {
        this.workspace = renderer.links().workspace();
        this.renderer = renderer;
        this.swaps = swaps;
    }

    public Change apply() {
        List<FileDelta> deltas =
                new ArrayList<>(swaps.parallelStream().map(FileDelta::of).toList());
        deltas.forEach(delta -> delta.addUnsettled(unsettled));
        Set<ModelFile> swapped = swaps.stream().flatMap(Swap::files).collect(Collectors.toSet());
        findDependents(swapped);
        dependents.stream()
                .filter(file -> !swapped.contains(file))
                .sorted(Comparator.comparing(file -> file.path))
                .forEach(file -> deltas.add(new FileDelta(new Swap(file, file), List.of(), List.of(), false)));

        Map<String, Element> before = render(deltas, Swap::before, FileDelta::gone);
        swaps.forEach(workspace::apply);
        return between(before, render(deltas, Swap::after, FileDelta::come));
    }

    /** After {@link #apply}, those of the swapped files and of all whose elements or links may mean something else. */
    public Set<String> affectedPaths() {
        return Stream.concat(swaps.stream().flatMap(Swap::files), dependents.stream())
                .map(file -> file.path)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private void findDependents(Set<ModelFile> swapped) {
        for (String name : unsettled) {
            List<ModelFile> holders = workspace.holders(name);
            // One copy more or less of a file that has several changes no id in the others.
            boolean staysAmbiguous = holders.stream().allMatch(ModelFile::isAlone)
                    && holders.stream()
                                    .filter(holder -> !swapped.contains(holder))
                                    .count()
                            > 1;
            if (!holders.isEmpty() && !staysAmbiguous) {
                displaced.add(name);
                dependents.addAll(holders);
            }
        }
        dependents.forEach(this::unsettleWhatLeadsThrough);
        dependents.addAll(workspace.mentioning(unsettled));
    }

    /** A path, an alias or a folder leads to an element whose id can change while its file stays the same. */
    private void unsettleWhatLeadsThrough(ModelFile holder) {
        for (String address : holder.addresses()) {
            unsettled.add(DependencyNames.content(address));
            if (holder.document.hasAliases()) {
                unsettled.add(DependencyNames.presence(address));
            }
        }
        if (holder.isFolderFile()) {
            unsettled.add(DependencyNames.folder(holder.path));
        }
    }

    private Map<String, Element> render(
            List<FileDelta> deltas,
            Function<Swap, @Nullable ModelFile> side,
            Function<FileDelta, List<ModelItem>> changed) {
        return deltas.parallelStream()
                .flatMap(delta -> Stream.ofNullable(side.apply(delta.swap()))
                        .filter(file -> renderer.stored().test(file.path))
                        .flatMap(file -> Stream.concat(changed.apply(delta).stream(), dependentItems(delta, file))
                                .distinct()
                                .flatMap(item -> renderer.render(file, item).stream())))
                .toList()
                .stream()
                .collect(
                        Collectors.toMap(Element::id, element -> element, (first, again) -> first, LinkedHashMap::new));
    }

    private Stream<ModelItem> dependentItems(FileDelta delta, ModelFile file) {
        return dependents.contains(delta.swap().before())
                ? file.document.items().stream().filter(item -> isAffected(file, item))
                : Stream.empty();
    }

    private boolean isAffected(ModelFile file, ModelItem item) {
        String folder = file.folderFile;
        return displaced.contains(file.anchor(item.handle))
                || (item.parent == null
                        ? folder != null && unsettled.contains(DependencyNames.folder(folder))
                        : displaced.contains(file.anchor(item.parent.handle)))
                || item.references().stream()
                        .anyMatch(link -> link.local() == null
                                ? !Collections.disjoint(unsettled, link.dependencies())
                                : displaced.contains(file.anchor(link.local())));
    }

    /** The change between two sets of elements, each by its id. */
    public static Change between(Map<String, Element> before, Map<String, Element> after) {
        List<Element> add = new ArrayList<>();
        Map<String, Map<String, @Nullable Object>> set = new LinkedHashMap<>();
        after.forEach((id, element) -> {
            Element old = before.get(id);
            if (old == null) {
                add.add(element);
            } else if (old instanceof Node was && element instanceof Node is && !was.equals(is)) {
                Map<String, @Nullable Object> values = new TreeMap<>(is.attributes());
                values.entrySet().removeAll(was.attributes().entrySet());
                was.attributes().keySet().stream()
                        .filter(name -> !is.attributes().containsKey(name))
                        .forEach(name -> values.put(name, null));
                set.put(id, values);
            }
        });
        return new Change(
                before.keySet().stream().filter(id -> !after.containsKey(id)).toList(), add, set);
    }
}
