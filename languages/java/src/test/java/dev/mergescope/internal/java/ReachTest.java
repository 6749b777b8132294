package dev.mergescope.internal.java;

import static dev.mergescope.internal.java.RandomProject.pick;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.KindSetup;
import dev.mergescope.internal.kind.OutsideFiles;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A change must reach each file that it breaks, and few others. */
class ReachTest {
    private static final List<String> CLASSES = List.of("A", "B", "C", "D", "E");

    private TestRepository repository;

    @BeforeEach
    void createRepository(@TempDir Path folder) {
        repository = TestRepository.in(folder);
    }

    @Test
    void aConstantReachesOnlyWhatNamesItOrAConstantThatIsMadeOfIt() {
        Map<String, String> before = Map.of(
                "Keys", "class Keys { static final int A = 1; static final int B = A; static final int C = 3; }",
                "Copy", "class Copy { static final int D = Keys.B; static final int E = Keys.C; }",
                "Near", "class Near { int get() { return Copy.D; } }",
                "Other", "class Other { int get() { return Keys.C + Copy.E; } }",
                "Heir", "class Heir extends Keys {}");

        assertThat(reached(before, edited(before, "Keys", "A = 1", "A = 2")))
                .containsOnly("Keys.java", "Copy.java", "Near.java");
    }

    @Test
    void theMemberTypesOfANewTypeReachNothing() {
        Map<String, String> before = Map.of(
                "Protos", "class Protos { static class Order { static class Builder {} } /**/ }",
                "Use", "class Use { Protos.Order.Builder order; }");

        assertThat(reached(before, edited(before, "Protos", "/**/", "static class Bill { static class Builder {} }")))
                .containsOnly("Protos.java");
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 1));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anEditReachesTheFilesInWhichJavacFindsAnError(int seed) {
        Random random = new Random(seed);
        Map<String, String> before = new TreeMap<>();
        CLASSES.forEach(name -> before.put(name, "class " + name + " {\n\n\n\n\n\n}\n"));
        for (int breaks = 0; breaks < 8; ) {
            Map<String, String> after = edited(before, random);
            List<String> failing = RandomProject.failing(after);
            if (failing.isEmpty()) {
                before.putAll(after);
            } else if (failing.stream().allMatch(name -> before.get(name).equals(after.get(name)))) {
                // After an error in the edited file itself, javac makes up others.
                breaks++;
                assertThat(reached(before, after))
                        .as("seed %d, from %s to %s", seed, before, after)
                        .containsAll(
                                failing.stream().map(name -> name + ".java").toList());
            }
        }
    }

    private static Map<String, String> edited(Map<String, String> files, Random random) {
        String name = pick(random, CLASSES);
        String other = pick(random, CLASSES) + ".";
        String own = pick(random, List.of("", "private ")) + "static final int " + pick(random, List.of("X", "Y", "Z"));
        String used = pick(random, List.of("", other, other)) + pick(random, List.of("X", "Y", "Z"));
        List<String> lines = new ArrayList<>(files.get(name).lines().toList());
        int line = random.nextInt(lines.size() - 1);
        List<String> members = List.of(
                own + " = " + random.nextInt(3) + ";",
                own + " = " + used + " + " + random.nextInt(2) + ";",
                "void on" + name + line + "(int n) { switch (n) { case " + random.nextInt(3) + ": case " + used
                        + ": } }",
                "static class In { static class Deep { int " + pick(random, List.of("f", "g")) + "; } }",
                "static " + pick(random, List.of("", other)) + "In.Deep deep;",
                "int get" + name + line + "() { return " + other + "deep.f; }");
        lines.set(
                line, line == 0 ? "class " + name + " extends " + pick(random, CLASSES) + " {" : pick(random, members));
        Map<String, String> after = new TreeMap<>(files);
        after.put(name, String.join("\n", lines) + "\n");
        return after;
    }

    private static Map<String, String> edited(Map<String, String> files, String name, String old, String now) {
        Map<String, String> after = new TreeMap<>(files);
        after.put(name, files.get(name).replace(old, now));
        return after;
    }

    private Set<String> reached(Map<String, String> before, Map<String, String> after) {
        String base = commit(before);
        String side = commit(after);
        JavaKind kind = new JavaKind(new KindSetup(Map.of(), warning -> {}, new OutsideFiles()));
        try (GitRepository git = GitRepository.open(repository.folder(), PathFilter.ALL)) {
            CheckContext context = new CheckContext(
                    git,
                    Map.of(),
                    new RuleChoice(List.of(), Set.of(), Set.of()),
                    new Phrases(name -> name, place -> place),
                    warning -> {});
            return kind.effects(context, base, List.of(side)).get(side).changes();
        }
    }

    private String commit(Map<String, String> classes) {
        TestRepository.Commit commit = repository.commit("main");
        classes.forEach((name, text) -> commit.write(name + ".java", text));
        return commit.create();
    }
}
