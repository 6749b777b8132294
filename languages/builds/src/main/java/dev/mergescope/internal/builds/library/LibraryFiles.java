package dev.mergescope.internal.builds.library;

import dev.mergescope.Progress;
import dev.mergescope.internal.builds.model.Jar;
import dev.mergescope.internal.builds.model.Lazy;
import dev.mergescope.internal.kind.OutsideFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.maven.settings.Settings;

/** Finds the files of libraries on this machine, and downloads the others if that is wanted. Thread-safe. */
public final class LibraryFiles {
    private final Optional<LibraryOptions> options;
    private final Progress progress;
    private final Supplier<Path> localRepository;
    private final Supplier<Optional<Downloader>> downloader;
    private final Map<LibraryId, Optional<Path>> files = new ConcurrentHashMap<>();
    private final Map<LibraryId, Optional<Jar>> jars = new ConcurrentHashMap<>();

    private final Set<Path> damaged = ConcurrentHashMap.newKeySet();

    /** Without options it finds nothing, so that what is read does not depend on the machine. */
    public LibraryFiles(Optional<LibraryOptions> options, Progress progress) {
        this.options = options;
        this.progress = progress;
        Supplier<Optional<Settings>> settings =
                new Lazy<>(() -> options.orElseThrow().settings(progress));
        this.localRepository = new Lazy<>(() -> options.orElseThrow().localRepository(settings));
        this.downloader = new Lazy<>(() -> options.filter(LibraryOptions::download)
                .flatMap(
                        given -> settings.get().flatMap(read -> Downloader.of(read, localRepository.get(), progress))));
    }

    public boolean isAskedToDownload() {
        return options.filter(LibraryOptions::download).isPresent();
    }

    public boolean looksOnThisMachine() {
        return options.isPresent();
    }

    /** Whether a file that is not found is not in the user's mirror either. */
    public boolean asksMirror() {
        return downloader.get().filter(Downloader::isAnswering).isPresent();
    }

    public Optional<Path> find(LibraryId id) {
        fetch(List.of(id));
        return files.getOrDefault(id, Optional.empty());
    }

    /** Looks for several files at once, which downloads them side by side. */
    void fetch(List<LibraryId> ids) {
        List<LibraryId> unknown = ids.stream()
                .filter(id -> options.isPresent() && !files.containsKey(id) && id.isConcrete())
                .toList();
        List<LibraryId> absent = unknown.stream()
                .filter(id -> isAskedToDownload()
                        && onThisMachine(id, UnaryOperator.identity()).isEmpty())
                .toList();
        if (!absent.isEmpty()) {
            downloader.get().ifPresent(from -> from.fetch(absent));
        }
        unknown.forEach(id -> files.put(id, onThisMachine(id, outside()::note)));
        if (!absent.isEmpty() && !asksMirror()) {
            outside().noteTrouble();
        }
    }

    private OutsideFiles outside() {
        return options.orElseThrow().outside();
    }

    /** {@code seen} is given each place that is looked at. */
    private Optional<Path> onThisMachine(LibraryId id, UnaryOperator<Path> seen) {
        return Stream.concat(
                        Stream.of(mavenFolder(id).resolve(id.version())),
                        list(seen.apply(gradleFolder(id).resolve(id.version()))).stream())
                .map(folder -> seen.apply(folder.resolve(id.fileName())))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private Path mavenFolder(LibraryId id) {
        return localRepository.get().resolve(id.group().replace('.', '/')).resolve(id.artifact());
    }

    private Path gradleFolder(LibraryId id) {
        return options.orElseThrow().gradleCache().resolve(id.group()).resolve(id.artifact());
    }

    private static List<Path> list(Path folder) {
        File[] entries = folder.toFile().listFiles();
        return entries == null
                ? List.of()
                : Stream.of(entries).map(File::toPath).sorted().toList();
    }

    /** The versions that can be had, among them all that lie in the range. */
    List<String> versionsFor(LibraryId range) {
        if (options.isEmpty() || !range.withVersion("0").isConcrete()) {
            return List.of();
        }
        return Stream.concat(
                        Stream.of(mavenFolder(range), gradleFolder(range))
                                .flatMap(folder -> list(outside().note(folder)).stream())
                                .filter(Files::isDirectory)
                                .map(folder -> String.valueOf(folder.getFileName())),
                        downloader.get().stream().flatMap(from -> from.versionsIn(range).stream()))
                .toList();
    }

    Optional<Jar> jar(LibraryId id) {
        return find(id).flatMap(file -> jars.computeIfAbsent(id, key -> open(id, file)));
    }

    private Optional<Jar> open(LibraryId id, Path file) {
        try {
            return Optional.of(new Jar(file, id.label(), () -> warnOfDamage(file)));
        } catch (IOException e) {
            warnOfDamage(file);
            return Optional.empty();
        }
    }

    void warnOfDamage(Path file) {
        if (damaged.add(file)) {
            outside().noteTrouble();
            progress.warn(file + " is damaged, and is left out. Delete it, and run again with --download.");
        }
    }
}
