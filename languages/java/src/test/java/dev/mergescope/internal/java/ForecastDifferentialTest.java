package dev.mergescope.internal.java;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.Forecast;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random branches, each of which compiles, land in a real work tree and are compiled by javac. */
@Tag("tools")
class ForecastDifferentialTest {
    private static final int BRANCHES = 9;

    /** Any rule of the user's makes a forecast read all files and judge all pairs. */
    private static final Rule NEVER_MATCHES = Rule.parse("MATCH (t:Type {name: 'Absent'}) RETURN t");

    private Path folder;
    private final Map<List<String>, Status> outcomes = new HashMap<>();

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 1));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theForecastIsWhatGitAndJavacGiveWhetherSlicedOrNot(int seed, @TempDir Path temporary) throws Exception {
        folder = temporary;
        List<String> branches = create(new Random(seed));
        Mergescope mergescope = new Mergescope().storeIn(TestDatabase.emptied());

        Forecast sliced = mergescope.forecast(folder);
        Forecast full = mergescope.rules(List.of(NEVER_MATCHES)).forecast(folder);

        assertThat(sliced.branches()).isEqualTo(full.branches());
        assertThat(sliced.findings()).containsExactlyInAnyOrderElementsOf(full.findings());
        List<String> order = new ArrayList<>();
        List<String> landable = new ArrayList<>();
        Set<List<String>> failing = new HashSet<>();
        for (String name : branches) {
            Status status = land(List.of(name));
            if (status == Status.READY) {
                for (String earlier : landable) {
                    if (land(List.of(earlier, name)) != Status.READY) {
                        failing.add(List.of(earlier, name));
                    }
                }
                landable.add(name);
                order.add(name);
                status = land(List.copyOf(order)) == Status.READY ? Status.READY : Status.WAITS;
                order.removeAll(status == Status.WAITS ? List.of(name) : List.of());
            } else {
                failing.add(List.of(name));
            }
            assertThat(sliced.branches().get(branches.indexOf(name)).status())
                    .as("seed %d, %s", seed, name)
                    .isEqualTo(status);
        }
        assertThat(sliced.order()).map(Branch::name).isEqualTo(order);
        Set<List<String>> told =
                sliced.findings().stream().map(sliced::branchesOf).collect(Collectors.toSet());
        assertThat(told)
                .filteredOn(set -> set.size() <= 2)
                .as("seed %d", seed)
                .containsExactlyInAnyOrderElementsOf(failing);
        for (List<String> set : told) {
            assertThat(land(set)).as("seed %d, %s", seed, set).isNotEqualTo(Status.READY);
        }
    }

    /** Every third branch starts behind the trunk. Each has a file of its own, so that none has landed. */
    private List<String> create(Random random) {
        TestRepository repository = TestRepository.in(folder);
        RandomProject old = RandomProject.start().edited(random).edited(random);
        String oldCommit = commit(repository.commit("main"), old);
        RandomProject trunk = old.edited(random).edited(random);
        commit(repository.commit("main"), trunk);
        List<String> branches =
                IntStream.range(0, BRANCHES).mapToObj(number -> "b" + number).toList();
        for (String name : branches) {
            boolean behind = branches.indexOf(name) % 3 == 0;
            repository.branch(name, behind ? oldCommit : "main");
            commit(
                    repository.commit(name).write(name + ".txt", name),
                    (behind ? old : trunk).edited(random).edited(random));
        }
        return branches;
    }

    private static String commit(TestRepository.Commit commit, RandomProject project) {
        project.files().forEach(commit::write);
        return commit.create();
    }

    private Status land(List<String> branches) throws Exception {
        if (!outcomes.containsKey(branches)) {
            assertThat(git("checkout", "--force", "--detach", "main")).isTrue();
            boolean merged = true;
            for (String branch : branches) {
                merged = merged
                        && git(
                                "-c",
                                "user.name=Test",
                                "-c",
                                "user.email=test@example.org",
                                "merge",
                                "--no-edit",
                                branch);
            }
            Map<String, String> files = new HashMap<>();
            for (String path : RandomProject.start().files().keySet()) {
                files.put(path, Files.readString(folder.resolve(path)));
            }
            outcomes.put(
                    branches,
                    !merged ? Status.CONFLICTS : RandomProject.compiles(files) ? Status.READY : Status.BREAKS);
        }
        return outcomes.get(branches);
    }

    private boolean git(String... arguments) throws Exception {
        ProcessBuilder git = new ProcessBuilder("git", "-c", "maintenance.auto=false")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        git.command().addAll(List.of(arguments));
        git.environment()
                .putAll(Map.of("GIT_CONFIG_GLOBAL", folder.resolve("absent").toString(), "GIT_CONFIG_NOSYSTEM", "1"));
        return git.start().waitFor() == 0;
    }
}
