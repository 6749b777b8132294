package dev.mergescope.internal.cli;

import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Option;

/** Where verdicts are kept between runs. */
final class CacheOptions {
    @Option(
            names = "--cache",
            paramLabel = "DIR",
            description = "Keeps the verdicts on merges for the next run (default: ~/.cache/mergescope).")
    Optional<Path> folder = Optional.empty();

    @Option(names = "--no-cache", description = "Neither reads nor writes the cache.")
    boolean isOff;

    Optional<Path> folder(Terminal terminal) {
        return folder.or(() -> terminal.variable("XDG_CACHE_HOME")
                        .map(Path::of)
                        .filter(Path::isAbsolute)
                        .or(() -> terminal.variable("HOME").map(home -> Path.of(home, ".cache")))
                        .map(caches -> caches.resolve("mergescope")))
                .filter(any -> !isOff);
    }
}
