package dev.mergescope.internal.builds.library;

import dev.mergescope.Progress;
import dev.mergescope.internal.builds.model.Jar;
import dev.mergescope.internal.builds.model.Lazy;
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
import java.util.stream.Stream;
import org.apache.maven.settings.Settings;

/** Finds the files of libraries on this machine, and downloads the others if that is wanted. Thread-safe. */
public final class LibraryFiles {
    private final Optional<LibraryOptions> options;
    private final Progress progress;
    private final Supplier<Path> localRepository;
    private final Supplier<Optional<Downloader>> downloader;
    private final Map<LibraryId, Found> files = new ConcurrentHashMap<>();
    private final Map<LibraryId, Optional<Jar>> jars = new ConcurrentHashMap<>();

    private final Set<Path> damaged = ConcurrentHashMap.newKeySet();

    /** What was on this machine when a file was looked for. */
    private record Found(Optional<Path> file, long modified) {}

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
        return Optional.ofNullable(files.get(id)).flatMap(Found::file);
    }

    /** Looks for several files at once, which downloads them side by side. */
    void fetch(List<LibraryId> ids) {
        List<LibraryId> unknown = ids.stream()
                .filter(id -> options.isPresent() && !files.containsKey(id) && id.isConcrete())
                .toList();
        List<LibraryId> absent = unknown.stream()
                .filter(id -> isAskedToDownload() && onThisMachine(id).file().isEmpty())
                .toList();
        if (!absent.isEmpty()) {
            downloader.get().ifPresent(from -> from.fetch(absent));
        }
        unknown.forEach(id -> files.put(id, onThisMachine(id)));
    }

    /** Whether a file that was looked for has come, gone or been replaced since, as by a build on this machine. */
    public boolean haveChanged() {
        return files.entrySet().stream().anyMatch(known -> !known.getValue().equals(onThisMachine(known.getKey())));
    }

    private Found onThisMachine(LibraryId id) {
        Optional<Path> file = Stream.concat(
                        Stream.of(mavenFolder(id).resolve(id.version())),
                        list(gradleFolder(id).resolve(id.version())).stream())
                .map(folder -> folder.resolve(id.fileName()))
                .filter(Files::isRegularFile)
                .findFirst();
        return new Found(file, file.map(path -> path.toFile().lastModified()).orElse(0L));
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
                                .flatMap(folder -> list(folder).stream())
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
            progress.warn(file + " is damaged, and is left out. Delete it, and run again with --download.");
        }
    }
}
