package dev.mergescope.internal.git.merge;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The files of a commit, except where overrides say otherwise. So a merge of merge bases needs no commit. */
record Tree(String commit, Map<String, @Nullable String> overrides) {
    static Tree of(String commit) {
        return new Tree(commit, Map.of());
    }

    SortedMap<String, FileChange> changesTo(Tree other, GitRepository repository) {
        SortedMap<String, FileChange> changes = new TreeMap<>();
        repository.changes(commit, other.commit, path -> true).forEach(change -> changes.put(change.path(), change));
        Set<String> overridden = new HashSet<>(overrides.keySet());
        overridden.addAll(other.overrides.keySet());
        for (String path : overridden) {
            FileChange change = new FileChange(path, blob(path, repository), other.blob(path, repository));
            if (Objects.equals(change.before(), change.after())) {
                changes.remove(path);
            } else {
                changes.put(path, change);
            }
        }
        return changes;
    }

    private @Nullable String blob(String path, GitRepository repository) {
        return overrides.containsKey(path)
                ? overrides.get(path)
                : repository.blob(commit, path).orElse(null);
    }
}
