package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.reach.BuildReach;
import dev.mergescope.internal.java.reach.FileEdit;
import dev.mergescope.internal.java.reach.LandingReach;
import dev.mergescope.internal.java.reach.NameReach;
import dev.mergescope.internal.java.reach.TypeMentions;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.former.Slice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out how little of a repository a forecast has to store. */
public record Slices(Sources sources) {
    private static final String ANY_BUILD_FILE = "/";

    /** By landing, the paths that its change reaches, on the trunk or together with any of the others. */
    public Map<String, Set<String>> footprints(String trunk, List<String> landings) {
        Map<String, List<FileEdit>> edits = new HashMap<>();
        Snapshot base = sources.snapshot(trunk);
        List<SourceFile> versions = new ArrayList<>(base.files());
        for (String landing : landings) {
            List<FileEdit> own = sources.scannedChanges(base, trunk, landing).entrySet().stream()
                    .map(change -> new FileEdit(change.getKey(), base.find(change.getKey()), change.getValue()))
                    .toList();
            own.forEach(edit -> Optional.ofNullable(edit.after()).ifPresent(versions::add));
            edits.put(landing, own);
        }
        TypeMentions mentions = new TypeMentions(versions);
        Map<String, LandingReach> reaches = new ConcurrentHashMap<>();
        Map<String, Set<String>> footprints = new ConcurrentHashMap<>();
        edits.entrySet().parallelStream().forEach(own -> {
            NameReach names = new NameReach(own.getValue(), mentions);
            Set<String> paths = names.paths();
            footprints.put(own.getKey(), paths);
            if (sources.builds().of(own.getKey()).hasSameFiles(base.build())) {
                reaches.put(own.getKey(), new LandingReach(trunk, own.getValue(), names, paths));
            }
        });
        sources.rememberLandings(reaches);
        // A file that only changes of the build reach matters to two of those, and they meet anyway.
        Set<String> reached = footprints.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
        footprints.entrySet().parallelStream().forEach(footprint -> {
            BuildReach build = new BuildReach(base.build(), sources.builds().of(footprint.getKey()), () -> mentions);
            if (!build.isEmpty()) {
                footprint.getValue().add(ANY_BUILD_FILE);
                versions.stream()
                        .filter(file -> reached.contains(file.path()) && build.covers(file))
                        .forEach(file -> footprint.getValue().add(file.path()));
            }
        });
        return footprints;
    }

    /** The built-in rules name only what the compiler confirms, so they need only the files around its errors. */
    public Slice of(List<Pair> pairs) {
        List<Pair> faulty = new ArrayList<>();
        Set<String> paths = new HashSet<>();
        new MergeCompiler(sources).compile(pairs, compiled -> {
            if (!compiled.errors().isEmpty() || !compiled.unjudged().isEmpty()) {
                faulty.add(compiled.pair());
            }
            for (NewError error : compiled.errors()) {
                Stream.concat(
                                Stream.of(error.location()),
                                Stream.ofNullable(error.cause().location()))
                        .forEach(place -> compiled.pair()
                                .sides()
                                .forEach(side -> addWithDependencies(side, place.path(), paths)));
            }
        });
        return new Slice(faulty, Optional.of(paths));
    }

    private void addWithDependencies(String version, String path, Set<String> paths) {
        Snapshot snapshot = sources.snapshot(version);
        SourceFile file = snapshot.find(path);
        if (file != null) {
            paths.add(path);
            sources.caches()
                    .references()
                    .resolve(file, snapshot)
                    .dependencies()
                    .sources()
                    .forEach(type ->
                            snapshot.declaring(type, file.root()).ifPresent(declaring -> paths.add(declaring.path())));
        }
    }
}
