package dev.mergescope.internal.xmi;

import dev.mergescope.Change;
import dev.mergescope.Element;
import dev.mergescope.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Applies revisions to a workspace, and works out the change to the graph from only the items that they can affect. */
final class Transition {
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
        Map<String, Element> before = render(Revision::before, Revision::gone);
        revisions.values().stream()
                .filter(revision -> !Objects.equals(revision.before(), revision.after()))
                .forEach(workspace::apply);
        return difference(before, render(Revision::after, Revision::come));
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

    private Map<String, Element> render(
            Function<Revision, @Nullable ModelFile> side, Function<Revision, List<Item>> changedOnSide) {
        Map<String, Element> elements = new LinkedHashMap<>();
        for (Revision revision : revisions.values()) {
            ModelFile file = side.apply(revision);
            if (file == null) {
                continue;
            }
            List<Item> changed = changedOnSide.apply(revision);
            boolean whole = changed.size() == file.document.items().size();
            Set<Item> listed = Collections.newSetFromMap(new IdentityHashMap<>(whole ? 0 : changed.size()));
            listed.addAll(whole ? List.of() : changed);
            for (Item item : file.document.items()) {
                if (whole || listed.contains(item) || Renderer.dependsOn(file, item, displaced, unsettled)) {
                    renderer.render(file, item, element -> elements.put(element.id(), element));
                }
            }
        }
        return elements;
    }

    private static Change difference(Map<String, Element> before, Map<String, Element> after) {
        List<Element> add = new ArrayList<>();
        Map<String, Map<String, @Nullable Object>> set = new LinkedHashMap<>();
        for (Element element : after.values()) {
            Element earlier = before.remove(element.id());
            if (earlier == null) {
                add.add(element);
            } else if (earlier instanceof Node old && element instanceof Node now && !old.equals(now)) {
                set.put(now.id(), changedValues(old.attributes(), now.attributes()));
            }
        }
        return new Change(List.copyOf(before.keySet()), add, set);
    }

    private static Map<String, @Nullable Object> changedValues(Map<String, Object> before, Map<String, Object> after) {
        Map<String, @Nullable Object> changed = new TreeMap<>();
        before.keySet().stream().filter(name -> !after.containsKey(name)).forEach(name -> changed.put(name, null));
        after.forEach((name, value) -> {
            if (!value.equals(before.get(name))) {
                changed.put(name, value);
            }
        });
        return changed;
    }
}
