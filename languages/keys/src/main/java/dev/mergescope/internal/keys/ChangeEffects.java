package dev.mergescope.internal.keys;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.Definition;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyReference;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.kind.Effect;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Works out the effect of a change from the entries before and after it. It changes its files, their units and the keys
 * that come or go, and it needs the files that its references lead to.
 */
final class ChangeEffects {
    private final FileTree before;
    private final FileTree after;
    private final Set<String> changes = new HashSet<>();
    private final Set<String> needs = new HashSet<>();
    private final Set<String> paths = new HashSet<>();

    private ChangeEffects(FileTree before, FileTree after) {
        this.before = before;
        this.after = after;
    }

    static Effect of(FileTrees trees, String base, String side) {
        ChangeEffects effect = new ChangeEffects(trees.of(base), trees.of(side));
        List<FileChange> files = trees.changes(base, side);
        files.stream()
                .filter(file -> Stream.of(file.before(), file.after())
                        .anyMatch(blob -> KeyFormats.isRead(trees, file.path(), blob)))
                .forEach(file -> effect.changes.add(file.path()));
        for (KeyFormat format : KeyFormats.applyingTo(trees, base, side)) {
            Set<String> affecting = files.stream()
                    .filter(file -> format.isAffectedBy(file, trees) && !addsOtherFile(format, file, trees))
                    .map(FileChange::path)
                    .collect(Collectors.toSet());
            effect.changes.addAll(affecting);
            if (!format.spansFiles()) {
                effect.paths.addAll(affecting);
            } else if (!affecting.isEmpty()) {
                effect.add(format, affecting);
            }
        }
        if (files.stream()
                .anyMatch(file -> file.before() == null
                        && KeyFormats.FLYWAY.parserOf(file.path()).isPresent())) {
            effect.needs.add(Effect.TRUNK);
        }
        return new Effect(effect.changes, effect.needs, effect.paths);
    }

    /** A new file that only shares its extension with the format's can mend a reference, and break none. */
    private static boolean addsOtherFile(KeyFormat format, FileChange file, FileTrees trees) {
        return file.before() == null
                && format.parserOf(file.path())
                        .filter(parser -> !trees.mayRead(parser, file.path(), file.after()))
                        .isPresent();
    }

    private void add(KeyFormat format, Set<String> changed) {
        Set<String> all = new HashSet<>(format.filesIn(before));
        all.addAll(format.filesIn(after));
        String name = format.getClass().getSimpleName();
        needs.add(name);
        // Settings, and files that are merely named, can bear on any entry.
        if (!all.isEmpty() && !all.containsAll(changed) && !format.dependsOnEntriesAlone()) {
            changes.add(name);
            paths.addAll(all);
        }
        Set<String> units = new HashSet<>();
        Set<String> keys = new HashSet<>();
        for (String path : all) {
            if ((changed.contains(path) && !format.dependsOnEntriesAlone())
                    || !format.entries(before, path).equals(format.entries(after, path))) {
                units.addAll(List.of(format.unitOf(before, path), format.unitOf(after, path)));
                Set<String> old = keysOf(format, before, path);
                Set<String> now = keysOf(format, after, path);
                Stream.concat(old.stream(), now.stream())
                        .filter(key -> old.contains(key) != now.contains(key))
                        .forEach(keys::add);
                needTargetsOf(format, path);
            }
        }
        units.forEach(unit -> changes.add(nameOf(format, unit)));
        changes.addAll(keys);
        all.stream()
                .filter(path -> units.contains(format.unitOf(after, path))
                        || !Collections.disjoint(keys, keysOf(format, after, path)))
                .forEach(paths::add);
    }

    private static String nameOf(KeyFormat format, String unit) {
        return format.getClass().getSimpleName() + ":" + unit;
    }

    /** Whether the effect changes a file's unit, or a file that it refers to. */
    static boolean bearsOn(Effect effect, KeyFormat format, FileTree tree, String path) {
        return effect.changes().contains(nameOf(format, format.unitOf(tree, path)))
                || targetsOf(format, tree, path).anyMatch(effect.changes()::contains);
    }

    private static Stream<String> targetsOf(KeyFormat format, FileTree tree, String path) {
        return format.entries(tree, path).stream()
                .flatMap(entry -> entry.reference().map(KeyReference::target).map(KeyedIds::pathOf).stream());
    }

    private static Set<String> keysOf(KeyFormat format, FileTree tree, String path) {
        return format.entries(tree, path).stream()
                .flatMap(entry -> entry.definitions().stream())
                .map(Definition::id)
                .collect(Collectors.toSet());
    }

    /** Theirs too, since a file may pass on what it imports. */
    private void needTargetsOf(KeyFormat format, String path) {
        Deque<String> open = new ArrayDeque<>(List.of(path));
        while (!open.isEmpty()) {
            targetsOf(format, after, open.remove())
                    .flatMap(target -> target.endsWith("/") ? after.pathsBelow(target).stream() : Stream.of(target))
                    .filter(needs::add)
                    .forEach(open::add);
        }
    }
}
