package dev.mergescope.internal.java.extract;

import dev.mergescope.Change;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Resolution;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The model of one commit at a time. A move resolves only the changed files and those that see a changed declaration. */
final class Cursor {
    private final Sources sources;
    private final BiConsumer<String, String> failureListener;
    private final Map<String, Entry> entries = new HashMap<>();
    private final Ledger ledger = new Ledger();
    private @Nullable String commit;
    private Snapshot snapshot = Snapshot.EMPTY;

    private record Entry(Ids ids, Nodes nodes, Resolution resolution) {}

    /** The listener gets the path and the reason when the compiler gives up on a file. */
    Cursor(Sources sources, BiConsumer<String, String> failureListener) {
        this.sources = sources;
        this.failureListener = failureListener;
    }

    /** The change from one commit, or from nothing, to another. */
    Change change(@Nullable String from, String to) {
        moveTo(from);
        ledger.forget();
        moveTo(to);
        return ledger.settle();
    }

    private void moveTo(@Nullable String target) {
        if (Objects.equals(commit, target)) {
            return;
        }
        Map<String, @Nullable SourceFile> changes = new HashMap<>();
        if (target == null) {
            entries.keySet().forEach(path -> changes.put(path, null));
        } else {
            changes.putAll(sources.changes(commit, target));
        }
        Snapshot before = snapshot;
        snapshot = before.with(changes);
        commit = target;
        Set<String> paths = affected(new Impact(before, snapshot, changes.keySet()));
        List<SourceFile> files = new ArrayList<>();
        for (String path : paths) {
            SourceFile file = snapshot.find(path);
            if (file == null) {
                replace(entries.remove(path), null);
            } else {
                files.add(file);
            }
        }
        sources.workbench().references().resolve(files, snapshot).forEach(this::enter);
        if (before.files().isEmpty() != snapshot.files().isEmpty()) {
            // If a primitive type went with its last use, a merge would lose the other side's edges to it.
            Nodes.primitives().forEach(snapshot.files().isEmpty() ? ledger::withdraw : ledger::add);
        }
    }

    private Set<String> affected(Impact impact) {
        Set<String> paths = new HashSet<>(impact.paths());
        entries.forEach((path, entry) -> {
            if (impact.reaches(
                    entry.ids().source().outline().identifiers(),
                    entry.resolution().typesSeen())) {
                paths.add(path);
            }
        });
        return paths;
    }

    private void enter(String path, Resolution resolution) {
        Entry old = entries.get(path);
        Ids ids = snapshot.idsOf(snapshot.file(path));
        Entry entry =
                new Entry(ids, old != null && sameNodes(old.ids(), ids) ? old.nodes() : Nodes.of(ids), resolution);
        replace(old, entry);
        entries.put(path, entry);
        if (resolution.failure() != null) {
            failureListener.accept(path, resolution.failure());
        }
    }

    private static boolean sameNodes(Ids old, Ids ids) {
        return old.qualifier().equals(ids.qualifier()) && old.source().sameContent(ids.source());
    }

    private void replace(@Nullable Entry old, @Nullable Entry now) {
        replace(old, now, entry -> entry.nodes().declared(), ledger::withdraw, ledger::add);
        replace(old, now, entry -> entry.nodes().links(), ledger::withdraw, ledger::add);
        replace(old, now, entry -> entry.resolution().links(), ledger::withdraw, ledger::add);
    }

    /** Most edits leave the start and the end of a file as they are. */
    private static <T> void replace(
            @Nullable Entry old,
            @Nullable Entry now,
            Function<Entry, List<T>> part,
            Consumer<T> withdraw,
            Consumer<T> add) {
        List<T> before = old == null ? List.of() : part.apply(old);
        List<T> after = now == null ? List.of() : part.apply(now);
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
        after.subList(head, after.size() - tail).forEach(add);
        before.subList(head, before.size() - tail).forEach(withdraw);
    }
}
