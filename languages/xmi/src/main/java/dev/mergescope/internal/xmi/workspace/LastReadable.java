package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.ParsedBlob;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds what takes the place of a file that cannot be read: its last readable content along first parents. That depends on
 * the commit alone, so every import arrives at the same model.
 */
final class LastReadable {
    private final Readings readings;
    private final Map<String, Map<String, Optional<Document>>> byPathAndCommit = new HashMap<>();

    LastReadable(Readings readings) {
        this.readings = readings;
    }

    Optional<Document> of(String commit, String path) {
        Map<String, Optional<Document>> known = byPathAndCommit.computeIfAbsent(path, key -> new HashMap<>());
        GitRepository repository = readings.repository();
        List<String> passed = new ArrayList<>();
        Optional<Document> found = Optional.empty();
        for (Optional<String> at = Optional.of(commit); at.isPresent(); at = repository.firstParent(at.get())) {
            Optional<Document> earlier = known.get(at.get());
            if (earlier != null) {
                found = earlier;
                break;
            }
            Optional<ParsedBlob> reading = repository.blob(at.get(), path).map(readings::of);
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
