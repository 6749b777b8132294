package dev.mergescope.internal.java.reach;

import dev.mergescope.internal.builds.model.Jar;
import dev.mergescope.internal.java.source.Binaries;
import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.Digest;
import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.Layout;
import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.java.source.Resolution.Depth;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.java.source.TypeDependencies;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * What a file's resolution rests on besides the file. While the digest stays, the resolution holds, also for a copy of
 * the file in another module: only the modules in its ids differ there.
 *
 * @param qualifiers of the file's own ids, and then of each source that it saw
 */
public record DependencyFingerprint(long digest, List<String> qualifiers) {
    public static DependencyFingerprint of(
            SourceFile file, TypeDependencies dependencies, Snapshot snapshot, Depth depth) {
        Layout layout = snapshot.layout();
        NameSet identifiers = file.outline().identifiers();
        List<String> qualifiers = new ArrayList<>(List.of(snapshot.qualifierOf(file)));
        List<NameSet> wordsOfSeen = new ArrayList<>();
        Binaries binaries = snapshot.binariesOf(file.root());
        long digest = binaries.release();
        for (Jar jar : binaries.jars()) {
            digest = Digest.join(digest, Digest.of(jar.path().toString()));
        }
        for (String name : dependencies.sources()) {
            SourceFile seen = snapshot.declaring(name, file.root()).orElse(null);
            if (seen == null) {
                return new DependencyFingerprint(Digest.of(name), List.of());
            }
            long content = depth == Depth.PROBLEMS
                    ? seen.outline().digest()
                    : relevant(seen.outline(), identifiers, dependencies.types());
            digest = Digest.join(Digest.join(digest, content), seen.name().hashCode());
            qualifiers.add(snapshot.qualifierOf(seen));
            wordsOfSeen.add(seen.outline().identifiers());
            if (depth == Depth.PROBLEMS) {
                digest = Digest.join(digest, shadowingImports(seen, layout));
            }
        }
        digest = Digest.join(digest, rivals(identifiers, List.of(identifiers), dependencies, snapshot, file));
        digest = Digest.join(digest, rivals(dependencies.types(), wordsOfSeen, dependencies, snapshot, file));
        if (depth == Depth.PROBLEMS) {
            // A signature's Sub.Part may come to mean a new member of Sub, which the file never saw.
            for (int name : dependencies.types().hashCodes()) {
                digest = Digest.join(digest, snapshot.memberTypesNamed(name));
            }
            for (Import statement : file.outline().imports()) {
                digest = Digest.join(digest, layout.hasPackage(statement.container()) ? 1 : 0);
            }
        }
        return new DependencyFingerprint(digest, qualifiers);
    }

    /** A class of its package wins over a wildcard import, also in an inherited signature that the user never names. */
    private static long shadowingImports(SourceFile seen, Layout layout) {
        if (seen.scan().wildcardImports().isEmpty()) {
            return 0;
        }
        long digest = 0;
        for (int name : seen.scan().signatureNames().hashCodes()) {
            for (String type : layout.typesNamed(name)) {
                if (type.lastIndexOf('.') == seen.packageName().length() && type.startsWith(seen.packageName())) {
                    digest += Digest.of(type);
                }
            }
        }
        return digest;
    }

    /** The unseen types that one of the names could come to mean: a file must spell out a package to use or be in it. */
    private static long rivals(
            NameSet names,
            List<NameSet> wordsOfFiles,
            TypeDependencies dependencies,
            Snapshot snapshot,
            SourceFile user) {
        long digest = 0;
        for (int name : names.hashCodes()) {
            for (String type : snapshot.layout().typesNamed(name)) {
                if (Collections.binarySearch(dependencies.sources(), type) < 0
                        && wordsOfFiles.stream().anyMatch(words -> words.containsPartsOf(type))) {
                    int access = snapshot.declaring(type, user.root())
                            .map(file -> file.outline().isPublic(type) ? 1 : 0)
                            .orElse(-1);
                    digest += Digest.join(Digest.of(type), access);
                }
            }
        }
        return digest;
    }

    /**
     * Whether a declaration can change where a file's references lead. Some are used without being named.
     *
     * @param owner the simple name of the type itself, or of the member's type
     */
    private static boolean bearsOn(Declaration declaration, String owner, NameSet identifiers, NameSet typesSeen) {
        if (declaration.isType()) {
            return typesSeen.contains(owner) || identifiers.contains(owner);
        }
        return switch (declaration.name()) {
                    case Declaration.CONSTRUCTOR_NAME, "value" ->
                        identifiers.contains(owner) || identifiers.contains(declaration.name());
                    case "iterator", "close" -> true;
                    default ->
                        identifiers.contains(declaration.name())
                                || (declaration.kind() == Declaration.Kind.FIELD
                                        && typesSeen.contains(declaration.name()));
                }
                && typesSeen.contains(owner);
    }

    /** A type's members follow it in an outline. */
    private static long relevant(Outline outline, NameSet identifiers, NameSet typesSeen) {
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
