package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.ParsedBlob;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Finds what takes the place of a file that cannot be read: its last readable content along first parents. That depends on
 * the commit alone, so every import arrives at the same model.
 */
final class LastReadable {
    private final GitRepository repository;
    private final Function<String, ParsedBlob> read;
    private final Map<String, ParsedBlob> readings = new HashMap<>();
    private final Map<String, Map<String, Optional<Document>>> byPathAndCommit = new HashMap<>();

    LastReadable(GitRepository repository, Function<String, ParsedBlob> read) {
        this.repository = repository;
        this.read = read;
    }

    /** Spares a blob that is known to be broken a second reading. */
    void remember(String blob, ParsedBlob broken) {
        readings.put(blob, broken);
    }

    Optional<Document> of(String commit, String path) {
        Map<String, Optional<Document>> known = byPathAndCommit.computeIfAbsent(path, key -> new HashMap<>());
        List<String> passed = new ArrayList<>();
        Optional<Document> found = Optional.empty();
        for (Optional<String> at = Optional.of(commit); at.isPresent(); at = repository.firstParent(at.get())) {
            Optional<Document> earlier = known.get(at.get());
            if (earlier != null) {
                found = earlier;
                break;
            }
            Optional<ParsedBlob> reading =
                    repository.blob(at.get(), path).map(blob -> readings.computeIfAbsent(blob, read));
            if (reading.isEmpty() || reading.get().broken() == null) {
                found = reading.map(ParsedBlob::document);
                break;
            }
            passed.add(at.get());
        }
        for (String each : passed) {
            known.put(each, found);
        }
        return found;
    }
}
