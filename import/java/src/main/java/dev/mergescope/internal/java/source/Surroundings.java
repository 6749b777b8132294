package dev.mergescope.internal.java.source;

import dev.mergescope.internal.java.source.Resolution.Depth;

/** Digests what a file's resolution rests on besides the file. While that stays, the resolution holds. */
public final class Surroundings {
    private Surroundings() {}

    public static long digest(SourceFile file, Names typesSeen, Snapshot snapshot, Depth depth) {
        Layout layout = snapshot.layout();
        Names identifiers = file.outline().identifiers();
        long digest = Digest.of(snapshot.idsOf(file).qualifier());
        for (int name : identifiers.hashCodes()) {
            for (String path : layout.declaringSimpleName(name)) {
                digest += Digest.join(name, place(snapshot.file(path), file, layout));
            }
        }
        for (int name : typesSeen.hashCodes()) {
            for (String path : layout.declaringSimpleName(name)) {
                SourceFile seen = snapshot.file(path);
                long content = depth == Depth.PROBLEMS
                        ? seen.outline().digest()
                        : relevant(seen.outline(), identifiers, typesSeen);
                digest += Digest.join(Digest.join(content, name), place(seen, file, layout));
            }
        }
        if (depth == Depth.PROBLEMS) {
            for (Import statement : file.outline().imports()) {
                digest = Digest.join(digest, layout.hasPackage(statement.container()) ? 1 : 0);
            }
        }
        return digest;
    }

    /**
     * Whether a declaration can change where a file's references lead. Some are used without being named.
     *
     * @param owner the simple name of the type itself, or of the member's type
     */
    public static boolean bearsOn(Declaration declaration, String owner, Names identifiers, Names typesSeen) {
        if (declaration.isType()) {
            return typesSeen.contains(owner) || identifiers.contains(owner);
        }
        return typesSeen.contains(owner)
                && switch (declaration.name()) {
                    case Declaration.CONSTRUCTOR_NAME, "value" ->
                        identifiers.contains(owner) || identifiers.contains(declaration.name());
                    case "iterator", "close" -> true;
                    default -> identifiers.contains(declaration.name());
                };
    }

    /** Which of several files of one name is meant depends on where they and their user lie. */
    private static long place(SourceFile file, SourceFile user, Layout layout) {
        return layout.isRepeated(file.path())
                ? Digest.join(file.path().hashCode(), user.root().hashCode())
                : file.name().hashCode();
    }

    /** A type's members follow it in an outline. */
    private static long relevant(Outline outline, Names identifiers, Names typesSeen) {
        long digest = 0;
        String owner = "";
        for (Declaration declaration : outline.declarations()) {
            owner = declaration.isType() ? declaration.name() : owner;
            if (bearsOn(declaration, owner, identifiers, typesSeen)) {
                digest += Digest.join(declaration.digest(), declaration.member().hashCode());
            }
        }
        return digest;
    }
}
