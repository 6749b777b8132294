package dev.mergescope.internal.java.review;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.NodeType;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.kind.Phrases;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the commit in which a side changed a declaration. */
final class Blame {
    private final Sources sources;
    private final Map<List<String>, List<String>> changes = new HashMap<>();

    Blame(Sources sources) {
        this.sources = sources;
    }

    /** In words, the commit since which the file has the node as the side has it. If that never changed, the file's last one. */
    String commitOf(String base, String side, String path, String id) {
        GitRepository repository = sources.repository();
        List<String> commits =
                changes.computeIfAbsent(List.of(base, side, path), key -> repository.changesOf(base, side, path));
        List<Long> now = stateIn(side, path, id);
        String since = commits.isEmpty() ? side : commits.get(0);
        if (!now.equals(stateIn(base, path, id))) {
            for (String commit : commits) {
                if (!stateIn(commit, path, id).equals(now)) {
                    break;
                }
                since = commit;
            }
        }
        return Phrases.commit(repository, since);
    }

    private List<Long> stateIn(String commit, String path, String id) {
        Optional<Outline> outline = sources.repository().blob(commit, path).map(blob -> sources.outline(path, blob));
        if (Ids.typeOf(id) == NodeType.IMPORT) {
            return outline.stream()
                    .flatMap(file -> file.imports().stream())
                    .filter(statement -> id.endsWith(":" + statement.text()))
                    .map(statement -> 0L)
                    .toList();
        }
        return outline.stream()
                .flatMap(file -> file.declarations().stream()
                        .filter(declared -> declared.member().equals(Ids.memberIn(id))
                                && file.qualify(declared.type()).equals(Ids.typeNameIn(id))))
                .map(Declaration::digest)
                .toList();
    }
}
