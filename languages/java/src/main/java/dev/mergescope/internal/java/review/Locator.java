package dev.mergescope.internal.java.review;

import dev.mergescope.Location;
import dev.mergescope.internal.git.merge.LineMap;
import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.judge.Side;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.Resolution;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Looks up where a version has an element. The store holds no lines, since they change with almost every commit. */
record Locator(Sources sources) {

    Optional<Location> locate(String version, String id) {
        return Link.parse(id).map(link -> locate(version, link)).orElseGet(() -> locateNode(version, id));
    }

    Optional<Location> locate(String version, Link link) {
        if (link.relation() == Relation.DECLARES || link.relation() == Relation.CONTAINS) {
            return locateNode(version, link.target());
        }
        Snapshot snapshot = sources.snapshot(version);
        // Kotlin's parser is loaded only for what Java's compiler does not have.
        Optional<SourceFile> user = snapshot.fileOf(link.source()).filter(file -> !file.isStub());
        return user.flatMap(file ->
                        placeOf(link, version, file, sources.caches().references.resolve(file, snapshot)))
                .or(() -> user.or(() -> snapshot.kotlinFileOf(link.source()).map(SourceFile::asWritten))
                        .flatMap(file -> sources.caches().withKotlin.resolve(List.of(file), snapshot).values().stream()
                                .flatMap(resolution -> placeOf(link, version, file, resolution).stream())
                                .findFirst()));
    }

    private static Optional<Location> placeOf(Link link, String version, SourceFile file, Resolution resolution) {
        return resolution.references().stream()
                .filter(reference -> reference.link().equals(link))
                .findFirst()
                .map(reference -> new Location(version, file.path(), reference.line()));
    }

    /** Where another version has, or would have, the line. Nothing if it lacks the file. */
    Optional<Location> counterpart(Location location, String version) {
        SourceFile from = sources.snapshot(location.version()).find(location.path());
        SourceFile to = sources.snapshot(version).find(location.path());
        if (from == null || to == null) {
            return Optional.empty();
        }
        int line = new LineMap(from.content(), to.content()).map(location.line());
        return Optional.of(new Location(version, to.path(), line));
    }

    private Optional<Location> locateNode(String version, String id) {
        Snapshot snapshot = sources.snapshot(version);
        return new Side(version, snapshot)
                .locate(id)
                .or(() -> snapshot.kotlinFileOf(id)
                        .flatMap(file ->
                                snapshot.idsOf(file).lineOf(id).map(line -> new Location(version, file.path(), line))));
    }

    /** Each element in the first version that has it. Those that not all have come first, and references before nodes. */
    List<Location> locateAll(List<String> versions, List<String> elements) {
        record Found(Location location, boolean inAll, boolean isReference) {}
        List<Found> found = new ArrayList<>();
        for (String id : elements) {
            List<Location> places = versions.stream()
                    .flatMap(version -> locate(version, id).stream())
                    .toList();
            boolean isReference = Link.parse(id)
                    .filter(link -> link.relation().compareTo(Relation.DECLARES) < 0)
                    .isPresent();
            if (!places.isEmpty()) {
                found.add(new Found(places.get(0), places.size() == versions.size(), isReference));
            }
        }
        return found.stream()
                .sorted(Comparator.comparing((Found place) -> !place.isReference())
                        .thenComparing(Found::inAll))
                .map(Found::location)
                .distinct()
                .toList();
    }
}
