package dev.mergescope.internal.git.merge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.testdata.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("tools")
class MergeDifferentialTest {
    private static final int MERGES_PER_SEED = 100;

    @Test
    void randomMergesComeOutAsGits(@TempDir Path folder) throws IOException {
        FastImport history = new FastImport();
        for (long seed = 0; seed < MERGES_PER_SEED * Long.getLong("seeds", 4); seed++) {
            new RandomMerge(seed, history).addTrees("trees " + seed);
            new RandomMerge(seed, history).addText("text " + seed);
        }
        GitOracle git = new GitOracle(folder);
        List<GitOracle.Pair> pairs = history.writeWith(git);
        TextFiles.write(RandomMerge.ATTRIBUTES, folder);

        List<GitOracle.Answer> answers = git.merge(pairs);

        assertThat(answers).hasSizeGreaterThan(pairs.size() * 99 / 100);
        assertThat(answers.stream().filter(GitOracle.Answer::clean))
                .hasSizeBetween(pairs.size() / 4, pairs.size() * 3 / 4);
        // About one in 2,000 of these merges runs into a fault of git 2.39. Later releases changed two heuristics.
        boolean isReference = git.run("", "version").orElseThrow().contains(" 2.39.");
        assertThat(git.differences(answers)).hasSizeLessThanOrEqualTo(pairs.size() / (isReference ? 1000 : 100));
    }
}
