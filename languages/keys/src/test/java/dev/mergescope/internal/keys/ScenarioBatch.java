package dev.mergescope.internal.keys;

import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.Forecast;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Scenarios of different groups that share no file, so that one repository and one forecast serve them. */
record ScenarioBatch(List<KeysScenario> scenarios) {
    static List<ScenarioBatch> of(Stream<KeysScenario> all) {
        List<ScenarioBatch> batches = new ArrayList<>();
        all.forEach(scenario -> batches.stream()
                .filter(batch -> batch.takes(scenario))
                .findFirst()
                .ifPresentOrElse(
                        batch -> batch.scenarios.add(scenario),
                        () -> batches.add(new ScenarioBatch(new ArrayList<>(List.of(scenario))))));
        return batches;
    }

    private boolean takes(KeysScenario scenario) {
        return scenarios.stream()
                .allMatch(other -> !other.group().equals(scenario.group())
                        && Collections.disjoint(pathsIn(scenario), pathsIn(other)));
    }

    private static Set<String> pathsIn(KeysScenario scenario) {
        return Stream.of("", "L", "R")
                .flatMap(sides -> scenario.files(sides).keySet().stream())
                .collect(Collectors.toSet());
    }

    /** Of the branches NAME/left and NAME/right, on a trunk that has the bases. */
    Forecast ofBothSides(Path folder, List<String> disabled) {
        TestRepository repository = withBases(folder);
        for (KeysScenario scenario : scenarios) {
            branch(repository, scenario, "left", "L");
            branch(repository, scenario, "right", "R");
        }
        return forecast(repository, disabled);
    }

    /** Of the branches NAME/merged: the right sides, after each has merged in a trunk with the left ones and mended nothing. */
    Forecast afterMergingTheTrunkIn(Path folder) {
        TestRepository repository = withBases(folder);
        scenarios.forEach(scenario -> branch(repository, scenario, "merged", "R"));
        TestRepository.Commit trunk = repository.commit("main");
        scenarios.forEach(scenario -> scenario.change(trunk, "", "L"));
        trunk.create();
        for (KeysScenario scenario : scenarios) {
            TestRepository.Commit merge =
                    repository.commit(scenario.name() + "/merged").merging("main");
            scenarios.stream().filter(other -> !other.equals(scenario)).forEach(other -> other.change(merge, "", "L"));
            scenario.change(merge, "R", "LR").create();
        }
        return forecast(repository, List.of());
    }

    private TestRepository withBases(Path folder) {
        TestRepository repository =
                TestRepository.bare(folder.resolve(scenarios.get(0).name()));
        TestRepository.Commit base = repository.commit("main").write("README", "");
        scenarios.forEach(scenario -> scenario.files("").forEach(base::write));
        base.create();
        return repository;
    }

    private static void branch(TestRepository repository, KeysScenario scenario, String suffix, String sides) {
        String branch = scenario.name() + "/" + suffix;
        scenario.change(repository.branch(branch, "main").commit(branch), "", sides)
                .create();
    }

    private static Forecast forecast(TestRepository repository, List<String> disabled) {
        return new Mergescope()
                .storeIn(TestDatabase.emptied())
                .disable(disabled)
                .forecast(repository.folder());
    }
}
