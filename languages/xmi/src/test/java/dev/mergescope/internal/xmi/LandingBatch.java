package dev.mergescope.internal.xmi;

import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.Forecast;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Scenarios that share no file name and no identifier, so that one forecast serves them. The trunk has their left sides,
 * and each right side is a branch.
 */
record LandingBatch(List<ModelScenario> scenarios, Set<String> names) {
    private static final Pattern IDENTIFIER = Pattern.compile("\\bu?id='[^']*'");

    static List<LandingBatch> of(List<ModelScenario> all) {
        List<LandingBatch> batches = new ArrayList<>();
        for (ModelScenario scenario : all) {
            Set<String> names = namesIn(scenario);
            LandingBatch batch = batches.stream()
                    .filter(open -> !hasKeys(scenario)
                            && !hasKeys(open.scenarios.get(0))
                            && Collections.disjoint(open.names, names))
                    .findFirst()
                    .orElseGet(() -> new LandingBatch(new ArrayList<>(), new HashSet<>()));
            if (batch.scenarios.isEmpty()) {
                batches.add(batch);
            }
            batch.scenarios.add(scenario);
            batch.names.addAll(names);
        }
        return batches;
    }

    /** The query for keys lists all types of the store, so each mixture would cost a plan of its own. */
    private static boolean hasKeys(ModelScenario scenario) {
        return scenario.base.values().stream().anyMatch(text -> text.contains("eKeys"));
    }

    private static Set<String> namesIn(ModelScenario scenario) {
        return Stream.of(scenario.base, scenario.left, scenario.right)
                .flatMap(files -> files.entrySet().stream())
                .flatMap(file -> Stream.concat(
                        Stream.of(ModelPaths.name(file.getKey())),
                        IDENTIFIER.matcher(file.getValue()).results().map(MatchResult::group)))
                .collect(Collectors.toSet());
    }

    Forecast forecast(Path folder) {
        TestRepository repository = TestRepository.bare(folder);
        TestRepository.Commit base = repository.commit("main");
        scenarios.forEach(scenario -> scenario.base.forEach(base::write));
        base.create();
        for (ModelScenario scenario : scenarios) {
            change(repository.branch(scenario.name, "main").commit(scenario.name), scenario.base, scenario.right)
                    .create();
        }
        if (names.stream().anyMatch(name -> name.endsWith(".uml"))) {
            repository
                    .branch("types", "main")
                    .commit("types")
                    .write("types.uml", SampleFiles.allUmlTypes())
                    .create();
        }
        TestRepository.Commit trunk = repository.commit("main");
        scenarios.forEach(scenario -> change(trunk, scenario.base, scenario.left));
        trunk.create();
        return new Mergescope().storeIn(TestDatabase.driver()).forecast(folder);
    }

    private static TestRepository.Commit change(
            TestRepository.Commit commit, Map<String, String> before, Map<String, String> after) {
        before.keySet().forEach(commit::delete);
        after.forEach(commit::write);
        return commit;
    }
}
