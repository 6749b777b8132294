package dev.mergescope.internal.keys.migration;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The revisions of one Django app, or below one of Alembic's folders of versions. */
final class RevisionHistory {
    final String label;
    final Map<String, Revision> byPath;

    /** Whether all revisions and their parents are known. */
    final boolean complete;

    private final Map<String, String> pathsById = new HashMap<>();
    private final Map<String, String> replacedBy = new HashMap<>();
    private final Set<String> followed = new HashSet<>();
    private final boolean hasHeads;

    RevisionHistory(String label, SortedMap<String, Revision> byPath, boolean complete) {
        this.label = label;
        this.byPath = byPath;
        this.complete = complete;
        byPath.forEach((path, revision) -> {
            pathsById.putIfAbsent(revision.id(), path);
            revision.linked(Revision.Relation.REPLACED, label)
                    .filter(old -> !old.equals(revision.id()))
                    .forEach(old -> replacedBy.put(old, revision.id()));
        });
        for (Revision revision : byPath.values()) {
            String id = current(revision.id());
            parentsOf(revision).filter(parent -> !parent.equals(id)).forEach(followed::add);
            revision.linked(Revision.Relation.CHILD, label).forEach(child -> followed.add(id));
        }
        // Where nothing names the label, the app has another one; and without a parent, its own parent seems a head.
        boolean labelFits = !followed.isEmpty()
                || byPath.values().stream()
                        .flatMap(revision -> revision.links().stream())
                        .noneMatch(link ->
                                link.relation() == Revision.Relation.PARENT && pathsById.containsKey(link.id()));
        hasHeads = complete && labelFits && pathsById.keySet().containsAll(followed);
    }

    /** The file of the revision that stands for an id after all squashes. */
    Optional<String> pathOf(String id) {
        return Optional.ofNullable(pathsById.get(current(id)));
    }

    boolean isReplaced(Revision revision) {
        return replacedBy.containsKey(revision.id());
    }

    /** Without a first revision, a folder continues a history that a package brings. */
    boolean hasFirst() {
        return byPath.values().stream()
                .anyMatch(revision -> parentsOf(revision).findAny().isEmpty());
    }

    /** For a head, the branch labels that it lies under. A label shows that a head of its own is meant. */
    Optional<String> asHead(String path, Revision head) {
        if (!hasHeads || followed.contains(head.id()) || !pathOf(head.id()).equals(Optional.of(path))) {
            return Optional.empty();
        }
        Set<String> labels = new TreeSet<>();
        Set<String> seen = new HashSet<>();
        Deque<Revision> open = new ArrayDeque<>(List.of(head));
        while (!open.isEmpty()) {
            Revision revision = open.remove();
            labels.addAll(revision.labels());
            parentsOf(revision)
                    .filter(seen::add)
                    .forEach(id -> pathOf(id).map(byPath::get).ifPresent(open::add));
        }
        return Optional.of(String.join(",", labels));
    }

    private Stream<String> parentsOf(Revision revision) {
        return revision.linked(Revision.Relation.PARENT, label).map(this::current);
    }

    private String current(String id) {
        String current = id;
        for (int step = 0; step < replacedBy.size() && replacedBy.containsKey(current); step++) {
            current = replacedBy.getOrDefault(current, current);
        }
        return current;
    }
}
