package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.builds.model.Classpath;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.Optional;

/** Finds the project's classes that a landing's code names, and that its build certainly keeps out of its sight. */
record UndeclaredDependencies(Snapshot trunk, Snapshot merged) {
    /** The file that declares such a top-level type. */
    Optional<SourceFile> declaring(String type, SourceFile user) {
        String root = user.root();
        Classpath classpath = merged.build().classpathOf(root);
        return merged.findAll(merged.layout().declaring(type))
                .findFirst()
                .filter(used ->
                        classpath.isCertain() && merged.declaring(type, root).isEmpty())
                .filter(used -> classpath.isExact() || !mayComeWithLibrary(used, user, classpath))
                .filter(used -> !BuildEffects.importsWhatItCannotSee(trunk, root, classpath));
    }

    /** A library may be the original of a copied class, or a release of the project itself. */
    private boolean mayComeWithLibrary(SourceFile used, SourceFile user, Classpath classpath) {
        String vendor = OwnErrors.vendorOf(used).isEmpty() ? used.packageName() : OwnErrors.vendorOf(used);
        return OwnErrors.mayBeCopy(used, user)
                || !classpath.isComparableTo(trunk.build().classpathOf(user.root()))
                || classpath
                        .absentLibraries()
                        .anyMatch(library ->
                                library.startsWith(vendor) || vendor.startsWith(library.replaceFirst(":.*", "")));
    }
}
