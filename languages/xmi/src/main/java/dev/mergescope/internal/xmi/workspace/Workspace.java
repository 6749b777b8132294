package dev.mergescope.internal.xmi.workspace;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.xmi.document.DependencyNames;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.Handle;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.ModelPaths;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The model files of one commit, indexed so that the cost of going to another commit follows the size of the change. */
public final class Workspace {
    private final Map<String, Seat> seats = new HashMap<>();
    private final Index<String, Seat> byAnchor = new Index<>();
    private final Index<String, Seat> byAddress = new Index<>();
    /** By the hash code of one of the {@link DependencyNames}. */
    private final Index<Integer, Seat> byMention = new Index<>();

    private final Index<String, Seat> unknownByIdentifier = new Index<>();
    private int filesThatNameFiles;

    /** Stays in the indexes while its file is edited or moved. */
    private static final class Seat {
        ModelFile file;

        Seat(ModelFile file) {
            this.file = file;
        }
    }

    @Nullable
    public ModelFile file(String path) {
        Seat seat = seats.get(path);
        return seat == null ? null : seat.file;
    }

    public List<ModelFile> files() {
        return seats.values().stream().map(seat -> seat.file).toList();
    }

    /** The files that have an element with this identifier, by path. */
    public List<ModelFile> holders(String anchor) {
        return at(byAnchor.get(anchor));
    }

    boolean isAmbiguous(String anchor) {
        return byAnchor.get(anchor).size() > 1;
    }

    /** The files whose name, or the name of whose namespace, is the last segment of the URI. */
    public List<ModelFile> namedLike(String uri) {
        return at(byAddress.get(ModelPaths.name(uri)));
    }

    /** Whether a coArchi file that cannot be read is named after the identifier. */
    boolean mayBeUnknown(String anchor) {
        return !unknownByIdentifier.get(anchor).isEmpty();
    }

    /** Whether some reference depends on the name of a file. Those of coArchi go by identifiers alone. */
    public boolean hasLinksByFileName() {
        return filesThatNameFiles > 0;
    }

    private static List<ModelFile> at(Set<Seat> seats) {
        if (seats.size() < 2) {
            return seats.isEmpty() ? List.of() : List.of(seats.iterator().next().file);
        }
        return seats.stream()
                .map(seat -> seat.file)
                .sorted(Comparator.comparing(file -> file.path))
                .toList();
    }

    /** The files with a reference that may depend on one of the {@link DependencyNames}. */
    public Set<ModelFile> mentioning(Set<String> names) {
        Set<ModelFile> files = new HashSet<>();
        names.forEach(name -> byMention.get(name.hashCode()).forEach(seat -> files.add(seat.file)));
        return files;
    }

    /** The id of an element's node. It says where the element lies only if its identifier alone would be ambiguous. */
    public String id(ModelFile file, Handle handle) {
        String anchor = file.anchor(handle);
        Set<Seat> holders = byAnchor.get(anchor);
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
        for (ModelFile holder : holders) {
            if (holder.unit.equals(file.unit)) {
                return holder;
            }
        }
        return file;
    }

    public void apply(Swap swap) {
        ModelFile before = swap.before();
        ModelFile after = swap.after();
        Seat seat = before == null ? new Seat(requireNonNull(after)) : requireNonNull(seats.remove(before.path));
        Document old = before == null ? Document.UNKNOWN : before.document;
        Document now = after == null ? Document.UNKNOWN : after.document;
        boolean sameEntries = swap.isComparable() && !swap.isMove() && old.isIndexedLike(now);
        if (before != null && !sameEntries) {
            register(before, seat, false);
        }
        if (after != null) {
            seat.file = after;
            seats.put(after.path, seat);
            if (!sameEntries) {
                register(after, seat, true);
            }
        }
        updateIdentifiers(old, now, seat);
        updateMentions(
                before == null ? new int[0] : before.mentions(), after == null ? new int[0] : after.mentions(), seat);
        filesThatNameFiles += (now.namesFiles() ? 1 : 0) - (old.namesFiles() ? 1 : 0);
    }

    /** Most identifiers keep their order, and need no lookup then. */
    private void updateIdentifiers(Document before, Document after, Seat seat) {
        int old = 0;
        int now = 0;
        while (old < before.identifiers.size() || now < after.identifiers.size()) {
            String was = old < before.identifiers.size() ? before.identifiers.get(old) : null;
            String is = now < after.identifiers.size() ? after.identifiers.get(now) : null;
            boolean same = Objects.equals(was, is);
            if (!same && was != null && !after.identifies(was)) {
                byAnchor.remove(was, seat);
                old++;
            } else if (!same && is != null && !before.identifies(is)) {
                byAnchor.add(is, seat);
                now++;
            } else {
                old++;
                now++;
            }
        }
    }

    private void updateMentions(int[] before, int[] after, Seat seat) {
        int old = 0;
        int now = 0;
        while (old < before.length || now < after.length) {
            if (now == after.length || (old < before.length && before[old] < after[now])) {
                byMention.remove(before[old++], seat);
            } else if (old == before.length || after[now] < before[old]) {
                byMention.add(after[now++], seat);
            } else {
                old++;
                now++;
            }
        }
    }

    private void register(ModelFile file, Seat seat, boolean present) {
        BiConsumer<Index<String, Seat>, String> entry =
                present ? (index, key) -> index.add(key, seat) : (index, key) -> index.remove(key, seat);
        if (file.document.hasNamelessRoot()) {
            entry.accept(byAnchor, file.rootName);
        }
        file.addresses().forEach(address -> entry.accept(byAddress, ModelPaths.name(address)));
        String lost = file.isUnknown() ? ModelPaths.coArchiIdentifier(file.path) : null;
        if (lost != null) {
            entry.accept(unknownByIdentifier, Keys.escape(lost));
        }
    }
}
