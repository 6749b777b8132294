package dev.mergescope.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.embedded.TemporaryFolder;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Refs;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Copies files of a trunk's commit to where the options that name them can read them, until the process ends. */
record CommittedFiles(GitRepository repository, Refs.NamedCommit trunk) {
    private static final String FOLDER = "committed-";
    private static @Nullable TemporaryFolder copies;

    /** A path as its user knows it. */
    static String nameOf(String path) {
        return path.replaceFirst("^.*[/\\\\]" + FOLDER + "[0-9a-f-]{36}[/\\\\]", "");
    }

    /** Of a file or a folder. The same content gets the same place. */
    String copyOf(String given) {
        if (Path.of(given).isAbsolute()) {
            return given;
        }
        String path = given.replaceAll("^\\./|/\\*?$", "");
        Map<String, String> blobs = repository
                .blob(trunk.commit(), path)
                .map(blob -> Map.of(path, blob))
                .orElseGet(() -> repository.files(trunk.commit(), file -> file.startsWith(path + "/")));
        if (blobs.isEmpty()) {
            throw new MergescopeException(
                    trunk.name() + " has no " + given + "; commit it there, or name it on the command line");
        }
        Path folder =
                root().resolve(FOLDER + UUID.nameUUIDFromBytes(blobs.toString().getBytes(UTF_8)));
        blobs.forEach((file, blob) -> copy(file, blob, folder));
        return folder.resolve(path).toString();
    }

    private void copy(String file, String blob, Path folder) {
        Path copy = folder.resolve(file).normalize();
        synchronized (CommittedFiles.class) {
            if (!copy.startsWith(folder) || Files.exists(copy)) {
                return;
            }
            try (InputStream content = open(file, blob)) {
                Files.createDirectories(requireNonNull(copy.getParent()));
                Files.move(Files.write(folder.resolve(blob), content.readAllBytes()), copy);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
    }

    InputStream open(String file, String blob) {
        return repository.stream(blob)
                .orElseThrow(() -> new MergescopeException(
                        file + " is missing from this clone. " + repository.remedyForMissingObjects()));
    }

    private static synchronized Path root() {
        copies = copies == null ? new TemporaryFolder() : copies;
        return copies.path();
    }
}
