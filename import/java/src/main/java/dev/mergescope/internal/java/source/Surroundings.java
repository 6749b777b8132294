package dev.mergescope.internal.java.source;

import dev.mergescope.internal.java.source.Resolution.Depth;
import java.util.Set;

/** Digests what a file's resolution rests on besides the file. While that stays, the resolution holds. */
public final class Surroundings {
    /** Code can use these without naming them. */
    private static final Set<String> UNSPOKEN = Set.of(Declaration.CONSTRUCTOR_NAME, "iterator", "close", "value");

    private Surroundings() {}

    public static long digest(SourceFile file, Names typesSeen, Snapshot snapshot, Depth depth) {
        Layout layout = snapshot.layout();
        Names identifiers = file.outline().identifiers();
        long digest = Digest.of(snapshot.idsOf(file).qualifier());
        for (int name : identifiers.hashCodes()) {
            for (String path : layout.declaringSimpleName(name)) {
                digest += Digest.join(name, place(snapshot.file(path), snapshot));
            }
        }
        for (int name : typesSeen.hashCodes()) {
            for (String path : layout.declaringSimpleName(name)) {
                SourceFile seen = snapshot.file(path);
                long content = depth == Depth.PROBLEMS ? seen.outline().digest() : named(seen.outline(), identifiers);
                digest += Digest.join(Digest.join(content, name), place(seen, snapshot));
            }
        }
        if (depth == Depth.PROBLEMS) {
            for (Import statement : file.outline().imports()) {
                digest = Digest.join(digest, layout.hasPackage(statement.container()) ? 1 : 0);
            }
        }
        return digest;
    }

    private static long place(SourceFile file, Snapshot snapshot) {
        boolean repeated = snapshot.layout().qualifiedPaths().contains(file.path());
        return Digest.of(repeated ? file.path() : file.name());
    }

    /** A reference can change only with a member of its name, or with the head of a type. */
    private static long named(Outline outline, Names identifiers) {
        long digest = 0;
        for (Declaration declaration : outline.declarations()) {
            String name = declaration.name();
            if (declaration.isType() || identifiers.contains(name) || UNSPOKEN.contains(name)) {
                digest = Digest.join(digest, declaration.digest());
            }
        }
        return digest;
    }
}
