package dev.mergescope.internal.serve;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.embedded.Drivers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;

/**
 * How other commands get into a store that is being served. It is a file in the store's folder that only its owner can
 * read, and it counts only while the folder is locked. The key is good for one run, and is not the user's password.
 */
public record ServerConnectionFile(String uri, String key) {
    private static final String FILE = "served";

    public static boolean isIn(Path store) {
        return Files.exists(store.resolve(FILE));
    }

    public static Optional<ServerConnectionFile> of(Path store) {
        try {
            List<String> lines = Files.readAllLines(store.resolve(FILE));
            return lines.size() == 2
                    ? Optional.of(new ServerConnectionFile(lines.get(0), lines.get(1)))
                    : Optional.empty();
        } catch (NoSuchFileException notServed) {
            return Optional.empty();
        } catch (AccessDeniedException anotherUsers) {
            throw new MergescopeException(
                    "another user serves the store " + store
                            + "; reach it with --uri and NEO4J_PASSWORD, as serve printed them",
                    anotherUsers);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** For whoever holds the folder's lock: a server that was killed leaves its file behind. */
    public static void removeFrom(Path store) {
        try {
            Files.deleteIfExists(store.resolve(FILE));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The caller closes the driver. */
    public Driver enter() {
        return GraphDatabase.driver(uri, AuthTokens.basic("neo4j", key), Drivers.config(Duration.ofSeconds(2)));
    }

    void leaveIn(Path store) {
        try {
            // A temporary file is made for its owner alone.
            Path draft = Files.write(Files.createTempFile(store, FILE, null), List.of(uri, key));
            Files.move(draft, store.resolve(FILE), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public String toString() {
        return uri;
    }
}
