package dev.mergescope.internal.xmi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.result.CheckResult;
import dev.mergescope.rules.Level;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two valid edits of a metamodel and its instances, merged by git. We report an error just if EMF rejects the result, or
 * finds a link in it that neither side has.
 */
class InstanceValidationTest {
    private static final int SEEDS = Integer.getInteger("seeds", 100);

    @Test
    void ourVerdictOnEachCleanMergeIsThatOfEmf(@TempDir Path folder) {
        Forks forks = new Forks(folder.resolve("repository"));
        Map<String, List<String>> faults = new LinkedHashMap<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            Map<String, String> base = DepotEdits.base(random.nextInt(4) == 0);
            Map<String, String> left = edited(base, random);
            Map<String, String> right = edited(base, random);
            String name = "s" + seed;
            forks.add(name, base, left, right);
            forks.merged(name).ifPresent(merged -> faults.put(name, faultsOf(merged, left, right)));
        }
        CheckResult verdict = forks.check();

        SoftAssertions softly = new SoftAssertions();
        faults.forEach((name, theirs) -> {
            List<String> ours = forks.findings(verdict, name).stream()
                    .filter(finding -> finding.level() != Level.NOTE)
                    .map(finding -> finding.level() + " " + finding.message())
                    .toList();
            softly.assertThat(
                            theirs.isEmpty()
                                    ? ours.isEmpty()
                                    : ours.stream().anyMatch(line -> line.startsWith("error")))
                    .as("%s: EMF %s, we %s", name, theirs, ours)
                    .isTrue();
        });
        softly.assertAll();
        assertThat(faults.values().stream()
                        .collect(Collectors.partitioningBy(List::isEmpty))
                        .values())
                .as("valid and invalid merges")
                .allMatch(some -> some.size() >= SEEDS / 10);
    }

    private static Map<String, String> edited(Map<String, String> base, Random random) {
        return Stream.generate(() -> new DepotEdits(random, base).apply())
                .filter(files ->
                        !files.equals(base) && LoadedModel.of(files).errors().isEmpty())
                .findFirst()
                .orElseThrow();
    }

    private static List<String> faultsOf(
            Map<String, String> merged, Map<String, String> left, Map<String, String> right) {
        LoadedModel model = LoadedModel.of(merged);
        if (!model.errors().isEmpty()) {
            return model.errors();
        }
        Set<List<Object>> links = model.links();
        Stream.of(left, right)
                .forEach(side -> links.removeAll(LoadedModel.of(side).links()));
        return links.stream().map(link -> "a link that nobody made: " + link).toList();
    }
}
