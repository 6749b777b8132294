package dev.mergescope.internal.xmi.review;

import dev.mergescope.Version;
import dev.mergescope.internal.xmi.validate.Survey;
import dev.mergescope.internal.xmi.workspace.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Collects questions about many versions, and then visits each version once. */
final class VersionQueryBatch {
    private final Map<String, List<Consumer<Workspace>>> questions = new HashMap<>();

    void ask(String version, Consumer<Workspace> question) {
        questions.computeIfAbsent(version, key -> new ArrayList<>()).add(question);
    }

    /** In the order of the history, neighbours are most alike. */
    void run(Survey survey, List<Version> history) {
        Map<String, Integer> rank = new HashMap<>();
        history.forEach(version -> rank.put(version.name(), rank.size()));
        List<String> stops = questions.keySet().stream()
                .sorted(Comparator.comparing((String version) -> rank.getOrDefault(version, -1))
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
        for (String version : stops) {
            Workspace workspace = survey.goTo(version);
            Objects.requireNonNull(questions.remove(version)).forEach(question -> question.accept(workspace));
        }
    }
}
