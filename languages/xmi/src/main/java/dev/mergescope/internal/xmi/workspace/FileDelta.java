package dev.mergescope.internal.xmi.workspace;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.xmi.document.DependencyNames;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.ModelItem;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the items of a file change.
 *
 * @param gone the items of the file before that the file after lacks, or has in another form or place
 * @param come the same the other way round
 */
public record FileDelta(Swap swap, List<ModelItem> gone, List<ModelItem> come, boolean reordered) {
    public static FileDelta of(Swap swap) {
        if (!swap.isComparable()) {
            return new FileDelta(swap, items(swap.before()), items(swap.after()), false);
        }
        Document old = requireNonNull(swap.before()).document;
        List<ModelItem> come = new ArrayList<>();
        BitSet stayed = new BitSet();
        int lastPosition = -1;
        boolean reordered = false;
        for (ModelItem item : items(swap.after())) {
            ModelItem earlier = old.item(item.handle.key());
            if (earlier != null) {
                reordered |= earlier.position < lastPosition;
                lastPosition = earlier.position;
            }
            if (earlier != null && (earlier.equals(item) || earlier.sameAs(item))) {
                stayed.set(earlier.position);
            } else {
                come.add(item);
            }
        }
        return new FileDelta(
                swap,
                old.items().stream().filter(item -> !stayed.get(item.position)).toList(),
                come,
                reordered);
    }

    private static List<ModelItem> items(@Nullable ModelFile file) {
        return file == null ? List.of() : file.document.items();
    }

    /** Those of both files. */
    public Stream<ModelItem> changedItems() {
        return Stream.concat(gone.stream(), come.stream());
    }

    /** Adds the {@link DependencyNames} that may mean something else afterwards. */
    void addUnsettled(Collection<String> names) {
        boolean comparable = swap.isComparable();
        if (swap.before() != null) {
            addUnsettled(swap.before(), gone, comparable ? swap.after() : null, names);
        }
        if (swap.after() != null) {
            addUnsettled(swap.after(), come, comparable ? swap.before() : null, names);
        }
    }

    private void addUnsettled(
            ModelFile file, List<ModelItem> changed, @Nullable ModelFile other, Collection<String> names) {
        changed.stream()
                .filter(item -> meansAnother(file, item, other))
                .forEach(item -> names.add(file.anchor(item.handle)));
        if (file.isFolderFile() && (other == null || !file.document.hasRootsOf(other.document))) {
            names.add(DependencyNames.folder(file.path));
        }
        file.unknownIdentifier().ifPresent(names::add);
        boolean replaced = other == null
                || file.isUnknown() != other.isUnknown()
                || file.document.hasAliases()
                || !file.addresses().equals(other.addresses());
        for (String address : file.addresses()) {
            if (replaced || reordered || !changed.isEmpty()) {
                names.add(DependencyNames.content(address));
            }
            if (replaced) {
                names.add(DependencyNames.presence(address));
            }
        }
    }

    /** A link from an element to its own part gives no edge, and Archi's specializations tell what may refer to them. */
    private static boolean meansAnother(ModelFile file, ModelItem item, @Nullable ModelFile other) {
        ModelItem counterpart = other == null ? null : other.document.item(item.handle.key());
        return (item.identity == ModelItem.Identity.IDENTIFIER || item.parent == null)
                && (counterpart == null
                        || !counterpart.handle.equals(item.handle)
                        || file.document.mentions.contains(item.handle.anchor())
                        || item.feature.equals("profiles"));
    }
}
