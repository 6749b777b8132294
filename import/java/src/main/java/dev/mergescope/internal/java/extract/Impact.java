package dev.mergescope.internal.java.extract;

import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.Layout;
import dev.mergescope.internal.java.source.Names;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.java.source.Surroundings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the step from one snapshot to another changes for the files that it leaves as they are. */
final class Impact {
    private final Set<String> paths;
    private final List<Redeclared> redeclared = new ArrayList<>();
    private final Names owners;
    private final Names relocated;

    private record Redeclared(Declaration declaration, String owner) {}

    private record Key(String type, String member, long digest) {
        static Key of(Declaration declaration) {
            return new Key(declaration.type(), declaration.member(), declaration.digest());
        }
    }

    Impact(Snapshot before, Snapshot after, Set<String> changed) {
        paths = new HashSet<>(changed);
        Layout old = before.layout();
        Layout now = after.layout();
        if (!old.equals(now)) {
            Stream.concat(old.qualifiedPaths().stream(), now.qualifiedPaths().stream())
                    .filter(path -> !isQualifiedAlike(path, old, now))
                    .forEach(paths::add);
        }
        Set<String> moved = new HashSet<>();
        Set<String> types = new HashSet<>();
        for (String path : paths) {
            SourceFile was = before.find(path);
            SourceFile is = after.find(path);
            if (was == null || is == null || !was.sameTypes(is) || !isQualifiedAlike(path, old, now)) {
                Stream.concat(Stream.ofNullable(was), Stream.ofNullable(is))
                        .forEach(file -> moved.addAll(file.outline().topLevelTypes()));
            } else if (was.outline().digest() != is.outline().digest()) {
                types.addAll(is.outline().topLevelTypes());
                addMissing(was, is);
                addMissing(is, was);
            }
        }
        owners = Names.of(types);
        relocated = Names.of(moved);
    }

    private static boolean isQualifiedAlike(String path, Layout old, Layout now) {
        return old.qualifiedPaths().contains(path) == now.qualifiedPaths().contains(path);
    }

    private void addMissing(SourceFile from, SourceFile in) {
        Set<Key> kept = in.outline().declarations().stream().map(Key::of).collect(Collectors.toSet());
        for (Declaration declaration : from.outline().declarations()) {
            if (!kept.contains(Key.of(declaration))) {
                String type = declaration.type();
                redeclared.add(new Redeclared(declaration, type.substring(type.lastIndexOf('.') + 1)));
            }
        }
    }

    /** The files that changed themselves, or in their ids. */
    Set<String> paths() {
        return paths;
    }

    boolean reaches(Names identifiers, Names typesSeen) {
        return typesSeen.intersects(relocated)
                || identifiers.intersects(relocated)
                || (typesSeen.intersects(owners)
                        && redeclared.stream()
                                .anyMatch(change -> Surroundings.bearsOn(
                                        change.declaration(), change.owner(), identifiers, typesSeen)));
    }
}
