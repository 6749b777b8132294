package dev.mergescope.internal.xmi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.Violation;
import dev.mergescope.internal.xmi.ToolEdits.Edit;
import dev.mergescope.repository.CheckOptions;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.Forecast;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A forecast leaves out the pairs, files and rules that edits do not touch. That must not change its verdicts. */
class ToolForecastDifferentialTest {
    private static final List<List<Edit>> BY_TOOL = List.of(ToolEdits.ofUml(), ToolEdits.ofArchi(), ToolEdits.ofBpmn());

    @Test
    void aPairHasAFindingJustIfItsMergedFilesHaveOne(@TempDir Path folder) {
        TestRepository branches = withBranches(folder.resolve("branches"));
        TestRepository merges = TestRepository.bare(folder.resolve("merges"));
        commit(merges, "main");
        Map<String, Set<String>> pairsByMerge = new HashMap<>();
        for (List<Edit> edits : BY_TOOL) {
            for (int at = 0; at < edits.size(); at++) {
                Edit one = edits.get(at);
                for (Edit other : edits.subList(0, at).stream()
                        .filter(one::mergesCleanlyWith)
                        .toList()) {
                    commit(merges, "main", one, other);
                    pairsByMerge.put(merges.id("main"), Set.of(one.name(), other.name()));
                }
            }
        }

        Set<Set<String>> faulty =
                mergescope().check(merges.folder(), new CheckOptions().versions(List.of("all"))).findings().stream()
                        .flatMap(finding -> ((Violation) finding).versions().stream())
                        .map(pairsByMerge::get)
                        .collect(Collectors.toSet());
        Forecast forecast = mergescope().forecast(branches.folder());

        assertThat(faulty).hasSizeBetween(20, pairsByMerge.size() / 3);
        assertThat(forecast.findings().stream()
                        .map(finding -> Set.copyOf(forecast.branchesOf(finding)))
                        .filter(pairsByMerge::containsValue))
                .hasSameElementsAs(faulty);
    }

    private static Mergescope mergescope() {
        return new Mergescope().disable(List.of("text-conflict")).storeIn(TestDatabase.emptied());
    }

    private static TestRepository withBranches(Path folder) {
        TestRepository repository = TestRepository.bare(folder);
        commit(repository, "main");
        BY_TOOL.stream()
                .flatMap(List::stream)
                .forEach(edit -> commit(repository.branch(edit.name(), "main"), edit.name(), edit));
        return repository;
    }

    private static void commit(TestRepository repository, String branch, Edit... edits) {
        TestRepository.Commit commit = repository.commit(branch);
        ToolEdits.filesAfter(edits).forEach(commit::write);
        commit.create();
    }
}
