package dev.mergescope.internal.java.extract;

import dev.mergescope.Change;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Names;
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
        Set<String> paths = affected(before, changes.keySet());
        List<SourceFile> files = new ArrayList<>();
        for (String path : paths) {
            SourceFile file = snapshot.find(path);
            if (file == null) {
                withdraw(entries.remove(path), null);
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

    private Set<String> affected(Snapshot before, Set<String> changed) {
        Set<String> paths = new HashSet<>(changed);
        Set<String> qualifiedBefore = before.layout().qualifiedPaths();
        Set<String> qualifiedNow = snapshot.layout().qualifiedPaths();
        qualifiedBefore.stream().filter(path -> !qualifiedNow.contains(path)).forEach(paths::add);
        qualifiedNow.stream().filter(path -> !qualifiedBefore.contains(path)).forEach(paths::add);
        Set<String> redeclared = new HashSet<>();
        Set<String> relocated = new HashSet<>();
        for (String path : paths) {
            SourceFile old = before.find(path);
            SourceFile now = snapshot.find(path);
            boolean stays = old != null
                    && now != null
                    && old.sameTypes(now)
                    && qualifiedBefore.contains(path) == qualifiedNow.contains(path);
            if (!stays
                    || old == null
                    || now == null
                    || old.outline().digest() != now.outline().digest()) {
                List<String> types = new ArrayList<>(typesOf(old));
                types.addAll(typesOf(now));
                redeclared.addAll(types);
                relocated.addAll(stays ? List.of() : types);
            }
        }
        if (!redeclared.isEmpty()) {
            addWitnesses(Names.of(redeclared), Names.of(relocated), paths);
        }
        return paths;
    }

    private void addWitnesses(Names redeclared, Names relocated, Set<String> paths) {
        entries.forEach((path, entry) -> {
            if (entry.resolution().typesSeen().intersects(redeclared)
                    || entry.ids().source().outline().identifiers().intersects(relocated)) {
                paths.add(path);
            }
        });
    }

    private static List<String> typesOf(@Nullable SourceFile file) {
        return file == null ? List.of() : file.outline().topLevelTypes();
    }

    private void enter(String path, Resolution resolution) {
        Entry old = entries.get(path);
        Ids ids = snapshot.idsOf(snapshot.file(path));
        Entry entry =
                new Entry(ids, old != null && sameNodes(old.ids(), ids) ? old.nodes() : Nodes.of(ids), resolution);
        if (old == null || !old.nodes().equals(entry.nodes())) {
            entry.nodes().declared().forEach(ledger::add);
            entry.nodes().links().forEach(ledger::add);
        }
        if (old == null || !old.resolution().equals(resolution)) {
            resolution.references().forEach(reference -> ledger.add(reference.link()));
        }
        withdraw(old, entry);
        entries.put(path, entry);
        if (resolution.failure() != null) {
            failureListener.accept(path, resolution.failure());
        }
    }

    private static boolean sameNodes(Ids old, Ids ids) {
        return old.qualifier().equals(ids.qualifier()) && old.source().sameContent(ids.source());
    }

    private void withdraw(@Nullable Entry old, @Nullable Entry replacement) {
        if (old != null && (replacement == null || !old.nodes().equals(replacement.nodes()))) {
            old.nodes().declared().forEach(ledger::withdraw);
            old.nodes().links().forEach(ledger::withdraw);
        }
        if (old != null && (replacement == null || !old.resolution().equals(replacement.resolution()))) {
            old.resolution().references().forEach(reference -> ledger.withdraw(reference.link()));
        }
    }
}
