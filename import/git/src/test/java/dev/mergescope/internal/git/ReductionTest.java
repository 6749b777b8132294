package dev.mergescope.internal.git;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ReductionTest {
    @Test
    void keepsExactlyTheChosenCommitsAndTheirBasesWithTheirAncestry() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            int[][] parents = new int[30][];
            for (int commit = 0; commit < parents.length; commit++) {
                int count =
                        commit == 0 || random.nextInt(20) == 0 ? 0 : 1 + random.nextInt(5) / 3 + random.nextInt(9) / 8;
                parents[commit] = count == 0
                        ? new int[0]
                        : random.ints(count, Math.max(0, commit - 6), commit)
                                .distinct()
                                .toArray();
            }
            List<Integer> chosen =
                    random.ints(5, 0, parents.length).distinct().boxed().toList();
            Optional<Integer> into = seed % 3 == 0 ? Optional.of(chosen.get(0)) : Optional.empty();
            Function<Integer, List<Integer>> full =
                    commit -> Arrays.stream(parents[commit]).boxed().toList();

            Map<Integer, List<Integer>> reduced =
                    new Reduction(parents.length, commit -> parents[commit], chosen, into).keptWithParents();

            Set<Integer> needed = new HashSet<>(chosen);
            for (int left : into.map(List::of).orElse(chosen)) {
                for (int right : chosen) {
                    needed.addAll(bases(full, left, right));
                    assertThat(bases(reduced::get, left, right))
                            .as("seed %d", seed)
                            .isEqualTo(bases(full, left, right));
                }
            }
            assertThat(reduced.keySet()).as("seed %d", seed).isEqualTo(needed);
            for (int commit : needed) {
                Set<Integer> expected = reached(full, commit);
                expected.retainAll(needed);
                assertThat(reached(reduced::get, commit)).as("seed %d", seed).isEqualTo(expected);
            }
        }
    }

    private static Set<Integer> bases(Function<Integer, List<Integer>> parents, int left, int right) {
        Set<Integer> common = reached(parents, left);
        common.retainAll(reached(parents, right));
        return common.stream()
                .filter(base ->
                        common.stream().noneMatch(later -> parents.apply(later).contains(base)))
                .collect(Collectors.toSet());
    }

    private static Set<Integer> reached(Function<Integer, List<Integer>> parents, int start) {
        Set<Integer> reached = new HashSet<>();
        List<Integer> open = new ArrayList<>(List.of(start));
        while (!open.isEmpty()) {
            int next = open.remove(open.size() - 1);
            if (reached.add(next)) {
                open.addAll(parents.apply(next));
            }
        }
        return reached;
    }
}
