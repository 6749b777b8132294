package dev.mergescope.internal.git;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommitGraphTest {
    @Test
    void aRestrictedHistoryKeepsTheAncestryAndTheBasesOfItsCommits(@TempDir Path folder) {
        TestRepository repository = TestRepository.bare(folder);
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            Map<String, List<String>> full = randomHistory(repository, seed, random);
            List<String> all = List.copyOf(full.keySet());
            List<String> chosen =
                    random.ints(5, 0, all.size()).distinct().mapToObj(all::get).toList();
            try (GitRepository files = GitRepository.open(folder, PathFilter.ALL)) {
                Set<String> kept = new HashSet<>(chosen);
                files.graph().merges(chosen, Optional.empty()).forEach(merge -> kept.add(merge.base()));
                Map<String, List<String>> restricted = files.graph().restrictedTo(kept);

                for (String left : chosen) {
                    for (String right : chosen) {
                        assertThat(bases(restricted, left, right))
                                .as("seed %d", seed)
                                .isEqualTo(bases(full, left, right))
                                .isEqualTo(Set.copyOf(files.graph().bases(left, right)));
                    }
                }
                for (String commit : kept) {
                    Set<String> expected = reached(full, commit);
                    expected.retainAll(kept);
                    assertThat(reached(restricted, commit)).as("seed %d", seed).isEqualTo(expected);
                }
            }
        }
    }

    private static Map<String, List<String>> randomHistory(TestRepository repository, int seed, Random random) {
        Map<String, List<String>> parents = new LinkedHashMap<>();
        List<String> commits = new ArrayList<>();
        for (int next = 0; next < 25; next++) {
            int count = next == 0 || random.nextInt(20) == 0 ? 0 : 1 + random.nextInt(5) / 3 + random.nextInt(9) / 8;
            List<String> own = count == 0
                    ? List.of()
                    : random.ints(count, Math.max(0, next - 6), next)
                            .distinct()
                            .mapToObj(commits::get)
                            .toList();
            TestRepository.Commit commit = repository.commit(seed + "/" + next);
            own.forEach(commit::merging);
            commits.add(commit.create());
            parents.put(commits.get(next), own);
        }
        return parents;
    }

    private static Set<String> bases(Map<String, List<String>> parents, String left, String right) {
        Set<String> common = reached(parents, left);
        common.retainAll(reached(parents, right));
        return common.stream()
                .filter(base ->
                        common.stream().noneMatch(later -> parents.get(later).contains(base)))
                .collect(Collectors.toSet());
    }

    private static Set<String> reached(Map<String, List<String>> parents, String start) {
        Set<String> reached = new HashSet<>();
        List<String> open = new ArrayList<>(List.of(start));
        while (!open.isEmpty()) {
            String next = open.remove(open.size() - 1);
            if (reached.add(next)) {
                open.addAll(parents.get(next));
            }
        }
        return reached;
    }
}
