package dev.mergescope.internal.java.judge;

import dev.mergescope.Location;
import dev.mergescope.internal.java.source.Snapshot;
import java.util.Optional;

/** A commit with its Java files. */
public record Side(String version, Snapshot snapshot) {
    /** Where it declares a node, if it does. */
    public Optional<Location> locate(String id) {
        return snapshot.fileOf(id)
                .flatMap(file -> snapshot.idsOf(file).lineOf(id).map(line -> new Location(version, file.path(), line)));
    }

    /** The id of a top-level type with this simple name that the other side lacks. */
    Optional<String> movedHere(String name, Side other) {
        return snapshot.layout().declaringSimpleName(name).stream()
                .map(path -> snapshot.idsOf(snapshot.file(path)).ofType(name))
                .filter(id -> snapshot.fileOf(id).isPresent()
                        && other.snapshot.fileOf(id).isEmpty())
                .findFirst();
    }
}
