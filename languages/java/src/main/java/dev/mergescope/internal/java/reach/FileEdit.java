package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.git.merge.LineSpan;
import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.MethodBodies;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A path at which two snapshots differ. A file is null where the snapshot has none. */
public record FileEdit(
        String path, @Nullable SourceFile before, @Nullable SourceFile after) {
    private record Key(String type, String member, long digest) {
        static Key of(Declaration declaration) {
            return new Key(declaration.type(), declaration.member(), declaration.digest());
        }
    }

    public static List<FileEdit> between(Snapshot before, Snapshot after) {
        return Stream.concat(
                        before.files().stream().filter(file -> !file.sameContent(after.find(file.path()))),
                        after.files().stream().filter(file -> before.find(file.path()) == null))
                .map(file -> new FileEdit(file.path(), before.find(file.path()), after.find(file.path())))
                .toList();
    }

    public boolean keepsItsDeclarations() {
        return before != null
                && after != null
                && before.outline().digest() == after.outline().digest();
    }

    /** The old lines from the first method that it edits to the last, if it edits only their bodies. */
    Optional<LineSpan> editedBodies() {
        List<MethodBodies> texts = files().flatMap(file -> MethodBodies.of(file.content()).stream())
                .toList();
        return texts.size() == 2 && keepsItsDeclarations()
                ? texts.get(0).linesChangedIn(texts.get(1))
                : Optional.empty();
    }

    public Stream<SourceFile> files() {
        return Stream.concat(Stream.ofNullable(before), Stream.ofNullable(after));
    }

    boolean keepsItsTypes() {
        return before != null && after != null && before.sameTypes(after) && !before.isModuleInfo();
    }

    /** What one of two files declares and the other does not, or otherwise. */
    static List<Declaration> changedDeclarations(SourceFile before, SourceFile after) {
        return before.outline().digest() == after.outline().digest()
                ? List.of()
                : Stream.concat(onlyIn(before, after), onlyIn(after, before)).toList();
    }

    private static Stream<Declaration> onlyIn(SourceFile file, SourceFile other) {
        Set<Key> kept = other.outline().declarations().stream().map(Key::of).collect(Collectors.toSet());
        return file.outline().declarations().stream().filter(declaration -> !kept.contains(Key.of(declaration)));
    }
}
