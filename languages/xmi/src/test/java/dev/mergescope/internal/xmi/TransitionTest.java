package dev.mergescope.internal.xmi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.kind.Extraction.Step;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TransitionTest {
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 4));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void changesAddUpToWhatEachCommitGivesByItself(int seed, @TempDir Path folder) {
        Random random = new Random(seed);
        TestRepository repository = TestRepository.bare(folder);
        Map<String, Map<String, String>> trees = new HashMap<>();
        List<Step> steps = new ArrayList<>();
        for (int number = 0; number < 40; number++) {
            String parent = number == 0
                    ? null
                    : steps.get(random.nextInt(4) == 0 ? random.nextInt(number) : number - 1)
                            .commit();
            Map<String, String> tree = new HashMap<>(parent == null ? Map.of() : trees.get(parent));
            TestRepository.Commit commit =
                    (parent == null ? repository : repository.branch("main", parent)).commit("main");
            for (int edits = parent == null ? 30 : 1 + random.nextInt(3); edits > 0; edits--) {
                edit(random, tree, commit);
            }
            steps.add(new Step(commit.create(), parent));
            trees.put(repository.id("main"), tree);
        }

        Extracted stepwise = new Extracted(repository, steps, PathFilter.ALL);

        for (Step step : steps) {
            var alone = Extracted.of(repository, step.commit()).model();
            var found = stepwise.models.get(step.commit());
            if (!found.equals(alone)) {
                assertThat(found.values())
                        .as("step %d", steps.indexOf(step))
                        .containsExactlyInAnyOrderElementsOf(alone.values());
            }
        }
        assertThat(stepwise.models.values()).anyMatch(model -> model.size() > 50);
    }

    @Test
    void aLinkToAnOwnPartFollowsThatPartWhenItMoves(@TempDir Path folder) {
        String part = "<owned xmi:id='part'/>";
        String model = SampleFiles.uml("a", "<p xmi:id='p'><owned href='a.uml#part'/>%s</p><q xmi:id='q'>%s</q>");
        TestRepository repository = TestRepository.bare(folder);
        String first = repository
                .commit("main")
                .write("a.uml", model.formatted(part, ""))
                .create();
        String second = repository
                .commit("main")
                .write("a.uml", model.formatted("", part))
                .create();

        Extracted stepwise =
                new Extracted(repository, List.of(new Step(first, null), new Step(second, first)), PathFilter.ALL);

        assertThat(stepwise.models.get(second))
                .isEqualTo(Extracted.of(repository, second).model());
    }

    /** Most edits keep most lines, since it is the items that stay the same which can be overlooked. */
    private static void edit(Random random, Map<String, String> tree, TestRepository.Commit commit) {
        String path = RandomFiles.PATHS.get(random.nextInt(RandomFiles.PATHS.size()));
        String fresh = new RandomFiles(random).content(path);
        List<String> lines = new ArrayList<>(tree.getOrDefault(path, "").lines().toList());
        List<String> freshLines = fresh.lines().toList();
        int choice = random.nextInt(path.endsWith(".xml") ? 5 : 10);
        if (choice == 0 && tree.remove(path) != null) {
            commit.delete(path);
            return;
        }
        if (choice == 1) {
            // The file moves here from another folder, at times with an edit.
            for (String from : RandomFiles.PATHS) {
                if (!from.equals(path)
                        && ModelPaths.name(from).equals(ModelPaths.name(path))
                        && tree.containsKey(from)) {
                    fresh = tree.remove(from).replace("target='i'", random.nextBoolean() ? "target='i'" : "target='j'");
                    commit.delete(from);
                    break;
                }
            }
        }
        if (choice > 2 && lines.size() > 2 && freshLines.size() > 2) {
            int at = 1 + random.nextInt(lines.size() - 2);
            switch (choice % 4) {
                case 0 -> lines.remove(at);
                case 1 -> Collections.swap(lines, 1, at);
                case 2 -> lines.set(at, freshLines.get(1));
                default -> lines.add(at, freshLines.get(1));
            }
            fresh = String.join("\n", lines);
        }
        tree.put(path, fresh);
        commit.write(path, fresh);
    }
}
