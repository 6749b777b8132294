package dev.mergescope.internal.answer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/**
 * Where a watch can be asked. A watch that was killed leaves its file behind, and anyone may take its port then, so each
 * side has a key to show.
 */
record WatchAddress(int port, String watchKey, String clientKey) {
    private static final int FIELDS = 3;

    /** The same for all that agree in the subject, and are run by one user. */
    static Path fileFor(List<String> subject) {
        String user = System.getProperty("user.name").replaceAll("\\W", "_");
        String name = UUID.nameUUIDFromBytes(String.join("\0", subject).getBytes(UTF_8))
                .toString();
        return Path.of(System.getProperty("java.io.tmpdir"), "mergescope-watch-" + user, name);
    }

    static Optional<WatchAddress> readFrom(Path file) throws IOException {
        if (!Files.exists(file) || !isPrivate(requireNonNull(file.getParent()))) {
            return Optional.empty();
        }
        List<String> lines = Files.readAllLines(file);
        return lines.size() == FIELDS
                        && lines.get(0).matches("\\d{1,5}")
                        && Integer.parseInt(lines.get(0)) <= Character.MAX_VALUE
                ? Optional.of(new WatchAddress(Integer.parseInt(lines.get(0)), lines.get(1), lines.get(2)))
                : Optional.empty();
    }

    void writeTo(Path file) throws IOException {
        Path folder = requireNonNull(file.getParent());
        if (hasPosixRights()) {
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        } else {
            Files.createDirectories(folder);
        }
        if (!isPrivate(folder)) {
            throw new IOException(folder + " is open to other users; remove it");
        }
        // A temporary file is made for its owner alone.
        Path draft = Files.createTempFile(folder, "draft", null);
        try {
            Files.move(
                    Files.write(draft, List.of(String.valueOf(port), watchKey, clientKey)),
                    file,
                    StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** On Windows, each user has a temporary folder of their own. */
    private static boolean isPrivate(Path folder) throws IOException {
        if (!hasPosixRights()) {
            return true;
        }
        Map<String, Object> attributes =
                Files.readAttributes(folder, "unix:uid,permissions", LinkOption.NOFOLLOW_LINKS);
        return attributes.get("uid") instanceof Integer owner
                && Integer.toUnsignedLong(owner) == new UnixSystem().getUid()
                && PosixFilePermissions.fromString("rwx------").equals(attributes.get("permissions"));
    }

    private static boolean hasPosixRights() {
        return FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
    }

    @Override
    public String toString() {
        return "port " + port;
    }
}
