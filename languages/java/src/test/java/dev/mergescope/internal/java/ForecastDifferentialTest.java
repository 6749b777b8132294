package dev.mergescope.internal.java;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.repository.ForecastOptions;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.LandingMethod;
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
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Random branches, each of which compiles, land in a real work tree and are compiled by javac. */
@Tag("tools")
class ForecastDifferentialTest {
    private static final int BRANCHES = 9;

    /** Any rule of the user's makes a forecast read all files and judge all pairs. */
    private static final Rule NEVER_MATCHES = Rule.parse("MATCH (t:Type {name: 'Absent'}) RETURN t");

    private final Set<String> stacked = new HashSet<>();
    private Path folder;
    private final Map<List<String>, Status> outcomes = new HashMap<>();

    private LandingMethod method;

    static Stream<Arguments> seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 1))
                .boxed()
                .flatMap(seed -> Stream.of(LandingMethod.values()).map(method -> Arguments.of(seed, method)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theForecastIsWhatGitAndJavacGiveWhetherSlicedOrNot(int seed, LandingMethod how, @TempDir Path temporary)
            throws Exception {
        method = how;
        folder = temporary;
        List<String> branches = create(new Random(seed));
        Mergescope mergescope = new Mergescope().storeIn(TestDatabase.emptied());

        Forecast sliced = mergescope.forecast(folder, new ForecastOptions().method(method));
        Forecast full = mergescope.rules(List.of(NEVER_MATCHES)).forecast(folder, new ForecastOptions().method(method));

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
        // A fault that a stacked branch has from the one below it is told for that one.
        assertThat(failing)
                .as("seed %d", seed)
                .allMatch(set -> told.contains(set) || set.stream().anyMatch(stacked::contains));
        assertThat(told).filteredOn(set -> set.size() <= 2).as("seed %d", seed).isSubsetOf(failing);
        for (List<String> set : told) {
            assertThat(land(set)).as("seed %d, %s", seed, set).isNotEqualTo(Status.READY);
        }
    }

    /**
     * Every third branch starts behind the trunk. Every fourth is stacked on the one before.
     * Each has two commits and a file of its own, so that none has landed. Its first commit may make a note that the second
     * takes back.
     */
    private List<String> create(Random random) {
        TestRepository repository = TestRepository.in(folder);
        RandomProject old = RandomProject.start().edited(random).edited(random);
        String oldCommit = commit(repository.commit("main").write("notes.txt", ""), old);
        RandomProject trunk = old.edited(random).edited(random);
        commit(repository.commit("main"), trunk);
        List<String> branches =
                IntStream.range(0, BRANCHES).mapToObj(number -> "b" + number).toList();
        RandomProject last = trunk;
        for (int number = 0; number < BRANCHES; number++) {
            String name = branches.get(number);
            boolean behind = number % 3 == 0;
            if (number % 4 == 1) {
                stacked.add(name);
                repository.branch(name, branches.get(number - 1));
            } else {
                repository.branch(name, behind ? oldCommit : "main");
                last = behind ? old : trunk;
            }
            last = last.edited(random);
            TestRepository.Commit first = repository.commit(name).write(name + ".txt", name);
            commit(random.nextInt(3) == 0 ? first.write("notes.txt", name) : first, last);
            last = last.edited(random);
            commit(repository.commit(name).write("notes.txt", random.nextInt(4) == 0 ? name : ""), last);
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
                merged = merged && landWithGit(branch);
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

    private boolean landWithGit(String branch) throws Exception {
        return switch (method) {
            case MERGE -> git("merge", "--no-edit", branch);
            case SQUASH -> git("merge", "--squash", branch) && git("commit", "--allow-empty", "--message=Squash");
            case REBASE ->
                (git("tag", "--force", "state") && git("checkout", "--detach", branch) && git("rebase", "state"))
                        || !git("rebase", "--abort");
        };
    }

    private boolean git(String... arguments) throws Exception {
        ProcessBuilder git = new ProcessBuilder(
                        "git",
                        "-c",
                        "maintenance.auto=false",
                        "-c",
                        "user.name=Test",
                        "-c",
                        "user.email=test@example.org")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        git.command().addAll(List.of(arguments));
        git.environment()
                .putAll(Map.of("GIT_CONFIG_GLOBAL", folder.resolve("absent").toString(), "GIT_CONFIG_NOSYSTEM", "1"));
        return git.start().waitFor() == 0;
    }
}
