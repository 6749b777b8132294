package dev.mergescope.internal.xmi.workspace;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.xmi.document.DependencyNames;
import dev.mergescope.internal.xmi.document.Handle;
import dev.mergescope.internal.xmi.document.ModelPaths;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The model files of one commit, indexed so that the cost of going to another commit follows the size of the change. */
public final class Workspace {
    private final Map<String, ModelFile> byPath = new HashMap<>();
    private final Index byAnchor = new Index(ModelFile::anchors);
    private final Index byAddress =
            new Index(file -> file.addresses().stream().map(ModelPaths::name).collect(Collectors.toSet()));
    private final Index byMention = new Index(ModelFile::mentions);
    private final Index unknownByIdentifier =
            new Index(file -> file.unknownIdentifier().map(Set::of).orElse(Set.of()));

    @Nullable
    public ModelFile file(String path) {
        return byPath.get(path);
    }

    public List<ModelFile> files() {
        return List.copyOf(byPath.values());
    }

    /** Those at the paths that have one. */
    public Stream<ModelFile> files(Collection<String> paths) {
        return paths.stream().map(byPath::get).filter(Objects::nonNull);
    }

    /** The files that have an element with this identifier, by path. */
    public List<ModelFile> holders(String anchor) {
        return at(byAnchor.get(anchor));
    }

    /** The files whose name, or the name of whose namespace, is the last segment of the URI. */
    public List<ModelFile> namedLike(String uri) {
        return at(byAddress.get(ModelPaths.name(uri)));
    }

    /** Whether a coArchi file that cannot be read is named after the identifier. */
    boolean mayBeUnknown(String anchor) {
        return !unknownByIdentifier.get(anchor).isEmpty();
    }

    /** The files with a reference that may depend on one of the {@link DependencyNames}. */
    public Set<ModelFile> mentioning(Set<String> names) {
        return names.stream()
                .flatMap(name -> byMention.get(name).stream())
                .map(byPath::get)
                .collect(Collectors.toSet());
    }

    private List<ModelFile> at(Set<String> paths) {
        return paths.size() == 1
                ? List.of(requireNonNull(byPath.get(paths.iterator().next())))
                : paths.stream().map(byPath::get).toList();
    }

    /** The id of an element's node. It says where the element lies only if its identifier alone would be ambiguous. */
    public String id(ModelFile file, Handle handle) {
        String anchor = file.anchor(handle);
        Set<String> holders = byAnchor.get(anchor);
        String place = holders.size() < 2 ? "" : file.isAlone() ? file.placeByPath() : place(file, at(holders));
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
        return holders.stream()
                .filter(holder -> holder.unit.equals(file.unit))
                .findFirst()
                .orElse(file);
    }

    public void apply(Swap swap) {
        String path = swap.files().findFirst().orElseThrow().path;
        byPath.compute(path, (key, before) -> swap.after());
        List.of(byAnchor, byAddress, byMention, unknownByIdentifier).forEach(index -> index.apply(path, swap));
    }
}
