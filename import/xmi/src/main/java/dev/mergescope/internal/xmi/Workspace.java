package dev.mergescope.internal.xmi;

import dev.mergescope.internal.xmi.Item.Identity;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The model files of one commit, indexed so that the cost of going to another commit follows the size of the change. */
final class Workspace {
    private final Map<String, ModelFile> files = new HashMap<>();
    private final PathIndex byAnchor = new PathIndex();
    private final PathIndex byAddress = new PathIndex();
    private final PathIndex byMention = new PathIndex();
    private final PathIndex unknownByIdentifier = new PathIndex();

    @Nullable
    ModelFile file(String path) {
        return files.get(path);
    }

    Collection<ModelFile> files() {
        return files.values();
    }

    /** The files that have an element with this identifier, by path. */
    List<ModelFile> holders(String anchor) {
        return at(byAnchor.get(anchor));
    }

    /** The files whose name, or the name of whose namespace, is the last segment of the URI. */
    List<ModelFile> namedLike(String uri) {
        return at(byAddress.get(ModelPaths.name(uri)));
    }

    /** Whether a coArchi file that cannot be read is named after the identifier. */
    boolean mayBeUnknown(String anchor) {
        return !unknownByIdentifier.get(anchor).isEmpty();
    }

    private List<ModelFile> at(Set<String> paths) {
        if (paths.size() == 1) {
            return List.of(Objects.requireNonNull(files.get(paths.iterator().next())));
        }
        return paths.stream()
                .sorted()
                .map(path -> Objects.requireNonNull(files.get(path)))
                .toList();
    }

    /** The paths of the files with a reference that depends on one of the {@link Names}. */
    Set<String> mentioning(Set<String> names) {
        Set<String> paths = new HashSet<>();
        names.forEach(name -> paths.addAll(byMention.get(name)));
        return paths;
    }

    Set<String> pathsHolding(String anchor) {
        return byAnchor.get(anchor);
    }

    /** The id of an element's node. It says where the element lies only if its identifier alone would be ambiguous. */
    String id(ModelFile file, Handle handle) {
        String anchor = file.anchor(handle);
        Set<String> paths = byAnchor.get(anchor);
        String place = paths.size() < 2 ? "" : file.isAlone() ? file.placeByPath() : place(file, at(paths));
        return NodeId.format(place, handle.anchor().isEmpty() ? anchor + handle.key() : handle.key(), handle.type());
    }

    private static String place(ModelFile file, List<ModelFile> holders) {
        if (!firstInUnit(file, holders).equals(file)) {
            return file.placeByPath();
        }
        // An export of a whole model into one file must not change the ids in the model itself.
        return holders.stream().allMatch(holder -> holder.isAlone() || holder.unit.equals(file.unit))
                ? ""
                : NodeId.place(file.unit);
    }

    /** Of the files that share a unit with the given one, the first; the given one if there is none. */
    static ModelFile firstInUnit(ModelFile file, List<ModelFile> holders) {
        for (ModelFile holder : holders) {
            if (holder.unit.equals(file.unit)) {
                return holder;
            }
        }
        return file;
    }

    void apply(Revision revision) {
        String path = revision.path();
        ModelFile before = revision.before();
        ModelFile after = revision.after();
        if (before != null) {
            files.remove(path);
            for (Item item : revision.gone()) {
                if (item.identity == Identity.IDENTIFIER
                        && (after == null || after.document.item(item.handle.anchor()) == null)) {
                    byAnchor.remove(item.handle.anchor(), path);
                }
            }
            register(before, PathIndex::remove);
        }
        if (after != null) {
            files.put(path, after);
            for (Item item : revision.come()) {
                if (item.identity == Identity.IDENTIFIER) {
                    byAnchor.add(item.handle.anchor(), path);
                }
            }
            register(after, PathIndex::add);
        }
        updateMentions(revision);
    }

    private void updateMentions(Revision revision) {
        Set<String> remaining = revision.after() == null ? Set.of() : revision.after().document.mentions;
        for (Item item : revision.gone()) {
            for (Reference reference : item.references()) {
                for (String name : reference.dependencies()) {
                    if (!remaining.contains(name)) {
                        byMention.remove(name, revision.path());
                    }
                }
            }
        }
        for (Item item : revision.come()) {
            for (Reference reference : item.references()) {
                reference.dependencies().forEach(name -> byMention.add(name, revision.path()));
            }
        }
    }

    @FunctionalInterface
    private interface Entry {
        void apply(PathIndex index, String name, String path);
    }

    private void register(ModelFile file, Entry entry) {
        if (file.document.roots.stream().anyMatch(root -> root.identity != Identity.IDENTIFIER)) {
            entry.apply(byAnchor, file.rootName, file.path);
        }
        file.addresses().forEach(address -> entry.apply(byAddress, ModelPaths.name(address), file.path));
        String folder = file.folderFile();
        if (folder != null) {
            entry.apply(byMention, Names.folder(folder), file.path);
        }
        String lost = file.isUnknown() ? ModelPaths.coArchiIdentifier(file.path) : null;
        if (lost != null) {
            entry.apply(unknownByIdentifier, Keys.escape(lost), file.path);
        }
    }
}
