package dev.mergescope.internal.xmi.workspace;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.xmi.document.DependencyNames;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the items of a file change.
 *
 * @param gone the items of the file before that the file after lacks, or has in another place or with other references
 * @param come the same the other way round
 * @param edits the items that differ in their values alone
 */
public record Revision(Swap swap, List<ModelItem> gone, List<ModelItem> come, List<Edit> edits, boolean reordered) {
    public record Edit(ModelItem before, ModelItem after) {}

    public static Revision of(Swap swap) {
        if (!swap.isComparable()) {
            return new Revision(swap, items(swap.before()), items(swap.after()), List.of(), false);
        }
        Document old = requireNonNull(swap.before()).document;
        Document now = requireNonNull(swap.after()).document;
        boolean moved = swap.isMove();
        if (old.equals(now)) {
            return new Revision(swap, moved ? old.roots : List.of(), moved ? now.roots : List.of(), List.of(), false);
        }
        List<ModelItem> gone = new ArrayList<>();
        List<ModelItem> come = new ArrayList<>();
        List<Edit> edits = new ArrayList<>();
        BitSet stayed = new BitSet();
        int lastPosition = -1;
        boolean reordered = false;
        for (ModelItem item : now.items()) {
            ModelItem earlier = old.item(item.handle.key(), lastPosition + 1);
            if (earlier != null) {
                reordered |= earlier.position < lastPosition;
                lastPosition = earlier.position;
            }
            if (earlier == null || (moved && item.parent == null) || !earlier.isLinkedLike(item)) {
                come.add(item);
            } else if (earlier.hasValuesOf(item)) {
                stayed.set(earlier.position);
            } else if (earlier.hasValueNamedLikeReference() || item.hasValueNamedLikeReference()) {
                come.add(item);
            } else {
                stayed.set(earlier.position);
                edits.add(new Edit(earlier, item));
            }
        }
        for (int at = stayed.nextClearBit(0); at < old.items().size(); at = stayed.nextClearBit(at + 1)) {
            gone.add(old.items().get(at));
        }
        return new Revision(swap, gone, come, edits, reordered);
    }

    private static List<ModelItem> items(@Nullable ModelFile file) {
        return file == null ? List.of() : file.document.items();
    }

    /** Those of both files. */
    public Stream<ModelItem> changedItems() {
        return Stream.concat(
                Stream.concat(gone.stream(), come.stream()),
                edits.stream().flatMap(edit -> Stream.of(edit.before(), edit.after())));
    }

    /** Adds the identifiers and folders among the {@link DependencyNames} that may mean something else afterwards. */
    public void addUnsettledIdentifiers(Collection<String> names) {
        boolean comparable = swap.isComparable();
        addIdentifiers(swap.before(), gone, comparable ? swap.after() : null, names);
        addIdentifiers(swap.after(), come, comparable ? swap.before() : null, names);
        // Archi's specializations tell which elements may refer to them.
        edits.stream()
                .filter(edit -> edit.after().feature.equals("profiles"))
                .forEach(edit -> names.add(edit.after().handle.anchor()));
    }

    private static void addIdentifiers(
            @Nullable ModelFile file, List<ModelItem> changed, @Nullable ModelFile other, Collection<String> names) {
        if (file == null) {
            return;
        }
        for (ModelItem item : changed) {
            if (item.identity == ModelItem.Identity.IDENTIFIER || item.parent == null) {
                ModelItem counterpart = other == null ? null : other.document.item(item.handle.key());
                // A link from an element to its own part gives no edge, so it matters where its target lies.
                if (counterpart == null
                        || !counterpart.handle.equals(item.handle)
                        || file.document.mayMention(item.handle.anchor())) {
                    names.add(file.anchor(item.handle));
                }
            }
        }
        if (file.isFolderFile() && (other == null || !file.document.hasRootsOf(other.document))) {
            names.add(DependencyNames.folder(file.path));
        }
        String lost = file.isUnknown() ? ModelPaths.coArchiIdentifier(file.path) : null;
        if (lost != null) {
            names.add(Keys.escape(lost));
        }
    }

    /** Adds the other {@link DependencyNames} that may mean something else afterwards. */
    public void addUnsettledFileNames(Collection<String> names) {
        List<ModelItem> changed = changedItems().toList();
        boolean comparable = swap.isComparable();
        addFileNames(swap.before(), changed, comparable ? swap.after() : null, names);
        addFileNames(swap.after(), changed, comparable ? swap.before() : null, names);
    }

    private void addFileNames(
            @Nullable ModelFile file, List<ModelItem> changed, @Nullable ModelFile other, Collection<String> names) {
        if (file == null) {
            return;
        }
        boolean replaced = other == null
                || file.isUnknown() != other.isUnknown()
                || file.document.hasAliases()
                || !file.addresses().equals(other.addresses());
        boolean throughout = replaced || reordered || changed.stream().anyMatch(item -> item.parent == null);
        Set<String> parts =
                throughout ? Set.of() : changed.stream().map(Revision::partOf).collect(Collectors.toSet());
        for (String address : file.addresses()) {
            parts.forEach(part -> names.add(DependencyNames.part(address, part)));
            if (throughout || !changed.isEmpty()) {
                names.add(DependencyNames.content(address));
            }
            if (throughout) {
                names.add(DependencyNames.outline(address));
            }
            if (replaced) {
                names.add(DependencyNames.presence(address));
            }
        }
    }

    private static String partOf(ModelItem item) {
        ModelItem part = item;
        while (part.parent != null && part.parent.parent != null) {
            part = part.parent;
        }
        return part.text("name");
    }
}
