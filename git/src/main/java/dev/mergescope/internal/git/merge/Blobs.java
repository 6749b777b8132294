package dev.mergescope.internal.git.merge;

import dev.mergescope.internal.git.GitRepository;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectInserter;

/** The repository's blobs, and those that one merge makes. */
final class Blobs {
    private static final long LARGEST_TEXT = 64L << 20;

    private final GitRepository repository;
    private final Map<String, byte[]> made = new HashMap<>();

    Blobs(GitRepository repository) {
        this.repository = repository;
    }

    /** Nothing if the clone lacks the blob, or it is too large to compare. */
    Optional<byte[]> read(String blob) {
        if (made.containsKey(blob)) {
            return Optional.of(made.get(blob));
        }
        return size(blob) > LARGEST_TEXT ? Optional.empty() : repository.read(blob);
    }

    long size(String blob) {
        byte[] content = made.get(blob);
        return content != null ? content.length : repository.size(blob).orElse(0);
    }

    String add(byte[] content) {
        try (ObjectInserter.Formatter formatter = new ObjectInserter.Formatter()) {
            String blob = formatter.idFor(Constants.OBJ_BLOB, content).name();
            made.put(blob, content);
            return blob;
        }
    }

    Map<String, byte[]> made() {
        return made;
    }
}
