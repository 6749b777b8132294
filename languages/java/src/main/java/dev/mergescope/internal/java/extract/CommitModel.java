package dev.mergescope.internal.java.extract;

import dev.mergescope.Change;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.Relation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The model of one commit at a time, kept up file by file. */
final class CommitModel {
    private final Map<String, Part> parts = new HashMap<>();
    private final ChangeAccumulator accumulator = new ChangeAccumulator();

    private final boolean linksPackages;
    private final boolean hasFingerprints;

    private record Part(Resolved file, Nodes nodes, List<Link> packageLinks) {}

    CommitModel(boolean linksPackages, boolean hasFingerprints) {
        this.linksPackages = linksPackages;
        this.hasFingerprints = hasFingerprints;
    }

    /** Takes in what a {@link IncrementalResolver} found on its way to the next step's parent, and from there to its commit. */
    Change follow(Map<String, @Nullable Resolved> toParent, Map<String, @Nullable Resolved> toCommit) {
        apply(toParent);
        accumulator.open();
        apply(toCommit);
        return accumulator.settle();
    }

    private void apply(Map<String, @Nullable Resolved> files) {
        boolean wasEmpty = parts.isEmpty();
        files.forEach(this::replace);
        if (wasEmpty != parts.isEmpty()) {
            // If a primitive type went with its last use, a merge would lose the other side's edges to it.
            Nodes.primitives().forEach(wasEmpty ? accumulator::add : accumulator::withdraw);
        }
    }

    private void replace(String path, @Nullable Resolved file) {
        Part old = parts.remove(path);
        Part now = null;
        if (file != null) {
            now = new Part(
                    file,
                    old != null && sameNodes(old.file().ids(), file.ids())
                            ? old.nodes()
                            : Nodes.of(file.ids(), hasFingerprints),
                    linksPackages ? packageLinksOf(file) : List.of());
            parts.put(path, now);
        }
        boolean shared = file != null && file.sharesIds();
        boolean wasShared = old != null && old.file().sharesIds();
        if (shared == wasShared) {
            replace(old, now, shared);
        } else {
            replace(old, null, wasShared);
            replace(null, now, shared);
        }
    }

    /** To the project's other packages of which the file names something. */
    private static List<Link> packageLinksOf(Resolved file) {
        Set<String> ofFiles = new TreeSet<>();
        Set<String> named = new HashSet<>();
        for (Link link : file.resolution().links()) {
            if (link.relation() == Relation.DEPENDS_ON) {
                String name = Ids.fileNameIn(link.target()).orElseThrow();
                ofFiles.add(
                        name.substring(0, Math.max(0, name.lastIndexOf('/'))).replace('/', '.'));
            } else {
                named.add(link.target());
            }
        }
        String own = file.ids().source().outline().packageName();
        return ofFiles.stream()
                .filter(other -> !other.equals(own) && named.stream().anyMatch(id -> Nodes.isIn(other, id)))
                .map(other -> new Link(Ids.ofPackage(own), Relation.DEPENDS_ON, Ids.ofPackage(other)))
                .toList();
    }

    private static boolean sameNodes(Ids old, Ids ids) {
        return old.qualifier().equals(ids.qualifier()) && old.source().sameContent(ids.source());
    }

    private void replace(@Nullable Part old, @Nullable Part now, boolean shared) {
        Consumer<Link> withdraw = link -> accumulator.book(link, -1, shared);
        Consumer<Link> add = link -> accumulator.book(link, 1, shared);
        replace(old, now, part -> part.nodes().declared(), accumulator::withdraw, accumulator::add);
        replace(old, now, part -> part.nodes().links(), withdraw, add);
        replace(old, now, part -> part.file().resolution().links(), withdraw, add);
        replace(
                old,
                now,
                Part::packageLinks,
                link -> accumulator.book(link, -1, true),
                link -> accumulator.book(link, 1, true));
    }

    /** Most edits leave the start and the end of a file as they are. */
    private static <T> void replace(
            @Nullable Part old,
            @Nullable Part now,
            Function<Part, List<T>> items,
            Consumer<T> withdraw,
            Consumer<T> add) {
        List<T> before = old == null ? List.of() : items.apply(old);
        List<T> after = now == null ? List.of() : items.apply(now);
        int shorter = Math.min(before.size(), after.size());
        int head = 0;
        while (head < shorter && before.get(head).equals(after.get(head))) {
            head++;
        }
        int tail = 0;
        while (head + tail < shorter
                && before.get(before.size() - 1 - tail).equals(after.get(after.size() - 1 - tail))) {
            tail++;
        }
        for (int index = head; index < after.size() - tail; index++) {
            add.accept(after.get(index));
        }
        for (int index = head; index < before.size() - tail; index++) {
            withdraw.accept(before.get(index));
        }
    }
}
