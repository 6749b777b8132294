package dev.mergescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrowdedForecastTest {
    @Test
    void thirtyBranchesFitSixtyLinesWithEveryBreakAndTheConflictsSummedUp(@TempDir Path folder) {
        TestRepository repository = TestRepository.bare(folder);
        repository
                .commit("main")
                .write("Cart.java", "class Cart { int total; }")
                .create();
        for (int n = 0; n < 6; n++) {
            Map.of(
                            "late" + n, Map.entry("trunk" + n + ".txt", "late"),
                            "first" + n, Map.entry("pair" + n + ".txt", "first"),
                            "second" + n, Map.entry("pair" + n + ".txt", "second"),
                            "pay" + n,
                                    Map.entry(
                                            "Pay" + n + ".java", "class Pay" + n + " { int due = new Cart().total; }"),
                            "fee" + n,
                                    Map.entry(
                                            "Fee" + n + ".java", "class Fee" + n + " { int due = new Cart().total; }"))
                    .forEach((name, file) -> repository
                            .branch(name, "main")
                            .commit(name)
                            .write(file.getKey(), file.getValue())
                            .create());
            repository.commit("main").write("trunk" + n + ".txt", "trunk").create();
        }
        repository.commit("main").write("Cart.java", "class Cart {}").create();

        String text = Run.of(Map.of(), "", "forecast", folder.toString()).out();

        assertThat(text.lines()).as(text).hasSizeLessThanOrEqualTo(60);
        assertThat(text.lines().filter(line -> line.startsWith("error"))).hasSize(12);
        assertThat(text.lines().filter(line -> line.contains("git would stop")))
                .satisfiesExactly(
                        line -> assertThat(line).matches("waits +(\\w+\\d[,:] ){6}after an earlier branch, .*"),
                        line -> assertThat(line).matches("conflicts +(late\\d[,:] ){6}git would stop; --for .*"));
        assertThat(Run.of(Map.of(), "", "forecast", folder.toString(), "--for=late3")
                        .out())
                .contains("git would stop at trunk3.txt");
    }
}
