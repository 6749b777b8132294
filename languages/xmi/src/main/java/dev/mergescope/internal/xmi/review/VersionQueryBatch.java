package dev.mergescope.internal.xmi.review;

import dev.mergescope.Version;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.xmi.workspace.GivenMetamodels;
import dev.mergescope.internal.xmi.workspace.Workspace;
import dev.mergescope.internal.xmi.workspace.WorkspaceReplay;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** Collects questions about many versions, and then visits each version once. */
final class VersionQueryBatch {
    private final Map<String, List<Consumer<Workspace>>> questions = new HashMap<>();

    void ask(String version, Consumer<Workspace> question) {
        questions.computeIfAbsent(version, key -> new ArrayList<>()).add(question);
    }

    /** In the order of the history, neighbours are most alike. */
    void run(GitRepository repository, GivenMetamodels given, List<Version> history) {
        Map<String, Integer> rank = new HashMap<>();
        history.forEach(version -> rank.put(version.name(), rank.size()));
        List<String> stops = questions.keySet().stream()
                .sorted(Comparator.comparing((String version) -> rank.getOrDefault(version, -1))
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
        Workspace workspace = new Workspace();
        try (WorkspaceReplay replay = new WorkspaceReplay(
                repository, given, workspace, stops.stream().map(Optional::of).toList(), file -> {})) {
            for (String version : stops) {
                replay.next().forEach(workspace::apply);
                Objects.requireNonNull(questions.remove(version)).forEach(question -> question.accept(workspace));
            }
        }
    }
}
