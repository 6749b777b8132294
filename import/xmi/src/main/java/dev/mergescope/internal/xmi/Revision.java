package dev.mergescope.internal.xmi;

import dev.mergescope.internal.xmi.Item.Identity;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How the file at one path changes.
 *
 * @param gone the items of {@code before} that {@code after} lacks or has otherwise
 * @param come the same the other way round
 */
record Revision(
        String path,
        @Nullable ModelFile before,
        @Nullable ModelFile after,
        List<Item> gone,
        List<Item> come,
        boolean reordered) {
    static Revision of(String path, @Nullable ModelFile before, @Nullable ModelFile after) {
        if (!comparable(before, after)) {
            return new Revision(path, before, after, items(before), items(after), false);
        }
        Document old = Objects.requireNonNull(before).document;
        Document now = Objects.requireNonNull(after).document;
        List<Item> gone = new ArrayList<>();
        List<Item> come = new ArrayList<>();
        int stayed = 0;
        int lastPosition = 0;
        boolean reordered = false;
        for (Item item : now.items()) {
            Item earlier = old.item(item.handle.key());
            if (earlier != null) {
                stayed++;
                reordered |= earlier.position < lastPosition;
                lastPosition = earlier.position;
            }
            if (earlier == null || !earlier.sameAs(item)) {
                come.add(item);
                if (earlier != null) {
                    gone.add(earlier);
                }
            }
        }
        if (stayed < old.items().size()) {
            old.items().stream()
                    .filter(item -> now.item(item.handle.key()) == null)
                    .forEach(gone::add);
        }
        return new Revision(path, before, after, gone, come, reordered);
    }

    /** For a file that stays as it is. */
    static Revision none(ModelFile file) {
        return new Revision(file.path, file, file, List.of(), List.of(), false);
    }

    /** Whether an item that is the same in both files has the same surroundings too. */
    private static boolean comparable(@Nullable ModelFile before, @Nullable ModelFile after) {
        return before != null
                && after != null
                && before.document.dialect == after.document.dialect
                && before.rootName.equals(after.rootName)
                && before.unit.equals(after.unit);
    }

    private static List<Item> items(@Nullable ModelFile file) {
        return file == null ? List.of() : List.copyOf(file.document.items());
    }

    /** Adds the {@link Names} that may mean something else afterwards. */
    void addUnsettledNames(Set<String> names) {
        boolean comparable = comparable(before, after);
        if (before != null) {
            addNames(before, gone, comparable ? after : null, names);
        }
        if (after != null) {
            addNames(after, come, comparable ? before : null, names);
        }
    }

    private void addNames(ModelFile file, List<Item> changed, @Nullable ModelFile other, Set<String> names) {
        for (Item item : changed) {
            Item counterpart = other == null ? null : other.document.item(item.handle.key());
            boolean anchoring = item.identity == Identity.IDENTIFIER || item.parent == null;
            if (anchoring && (counterpart == null || !counterpart.handle.equals(item.handle))) {
                names.add(file.anchor(item.handle));
            }
        }
        if (file.isFolderFile()) {
            names.add(Names.folder(path));
        }
        addNamesOfFile(file, changed, other, names);
        String lost = file.isUnknown() ? ModelPaths.coArchiIdentifier(path) : null;
        if (lost != null) {
            names.add(Keys.escape(lost));
        }
    }

    private void addNamesOfFile(ModelFile file, List<Item> changed, @Nullable ModelFile other, Set<String> names) {
        boolean replaced = other == null
                || file.isUnknown() != other.isUnknown()
                || file.document.hasAliases()
                || !file.addresses().equals(other.addresses());
        boolean throughout = replaced || reordered || changed.stream().anyMatch(item -> item.parent == null);
        Set<String> parts =
                throughout ? Set.of() : changed.stream().map(Revision::partOf).collect(Collectors.toSet());
        for (String address : file.addresses()) {
            parts.forEach(part -> names.add(Names.part(address, part)));
            if (throughout || !changed.isEmpty()) {
                names.add(Names.content(address));
            }
            if (throughout) {
                names.add(Names.outline(address));
            }
            if (replaced) {
                names.add(Names.presence(address));
            }
        }
    }

    private static String partOf(Item item) {
        Item part = item;
        while (part.parent != null && part.parent.parent != null) {
            part = part.parent;
        }
        return part.text("name");
    }
}
