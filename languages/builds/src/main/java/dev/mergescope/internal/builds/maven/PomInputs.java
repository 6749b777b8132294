package dev.mergescope.internal.builds.maven;

import dev.mergescope.internal.builds.library.LibraryId;
import dev.mergescope.internal.builds.library.PomSource;
import dev.mergescope.internal.builds.model.BuildFiles;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Hands POMs of the repository to the model builder, and remembers what it was asked for and what it answered. */
final class PomInputs {
    private final String path;
    private final Map<String, String> commandLine;
    private final Set<BuildFiles.Blob> blobs = new HashSet<>();
    private final Map<LibraryId, Optional<String>> paths = new HashMap<>();
    private final Map<String, Optional<String>> rewritten = new HashMap<>();

    PomInputs(PomIndex index, String path) {
        this.path = path;
        this.commandLine = index.commandLine(path);
    }

    Map<String, String> commandLine() {
        return commandLine;
    }

    Optional<PomSource> at(PomIndex index, String pom) {
        blobs.add(index.files().blobAt(pom));
        return rewritten
                .computeIfAbsent(pom, index::rewritten)
                .or(() -> index.files().text(pom))
                .map(text -> new PomSource(pom, text, relative -> at(index, PomIndex.pomAt(pom, relative))));
    }

    Optional<PomSource> of(PomIndex index, LibraryId id) {
        return paths.computeIfAbsent(id, index::find).flatMap(pom -> at(index, pom));
    }

    /** The paths that were asked for. */
    List<String> poms() {
        return blobs.stream().map(BuildFiles.Blob::path).toList();
    }

    boolean holdIn(PomIndex index) {
        return blobs.stream().allMatch(read -> read.equals(index.files().blobAt(read.path())))
                && paths.entrySet().stream().allMatch(asked -> asked.getValue().equals(index.find(asked.getKey())))
                && rewritten.entrySet().stream()
                        .allMatch(read -> read.getValue().equals(index.rewritten(read.getKey())))
                && commandLine.equals(index.commandLine(path));
    }
}
