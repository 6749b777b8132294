package dev.mergescope.internal.java.extract;

import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.KotlinFiles;
import dev.mergescope.internal.java.source.Resolution;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;

/**
 * A file as one commit has it.
 *
 * @param sharesIds whether another file of its module declares the same names, and so may make the same edges
 */
record Resolved(Ids ids, Resolution resolution, boolean sharesIds) {
    /** Without comparing references, since the resolver hands out again what it has kept. */
    @SuppressWarnings("ReferenceEquality")
    boolean isSameAs(Resolved other) {
        return resolution == other.resolution && ids.equals(other.ids) && sharesIds == other.sharesIds;
    }

    static Resolved of(String path, Resolution resolution, Snapshot snapshot) {
        SourceFile file = snapshot.file(path);
        // The layout does not know Kotlin's private functions.
        return new Resolved(
                snapshot.idsOf(KotlinFiles.inModel(file)),
                resolution,
                file.isStub() || snapshot.layout().pathsSharingIds().contains(path));
    }
}
