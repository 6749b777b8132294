package dev.mergescope.internal.xmi;

import dev.mergescope.Finding;
import dev.mergescope.MergeFinding;
import dev.mergescope.ModelStore;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Violation;
import dev.mergescope.repository.CheckOptions;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.CheckResult;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Many forks in one repository, each with a root of its own, so that one import and one check serve them all. */
final class Forks {

    final TestRepository repository;
    private Mergescope mergescope;
    private MultiVersionModel model;

    Forks(Path folder) {
        repository = TestRepository.bare(folder);
    }

    /** Adds the branches {@code NAME/left} and {@code NAME/right}, given all the files of the three commits. */
    void add(String name, Map<String, String> base, Map<String, String> left, Map<String, String> right) {
        TestRepository.Commit root = repository.commit(name + "/left").message(name);
        base.forEach(root::write);
        repository.branch(name + "/right", root.create());
        commit(name + "/left", base, left);
        commit(name + "/right", base, right);
    }

    private void commit(String branch, Map<String, String> before, Map<String, String> after) {
        TestRepository.Commit commit = repository.commit(branch);
        before.keySet().forEach(commit::delete);
        after.forEach(commit::write);
        commit.create();
    }

    CheckResult check(String userRules) {
        ModelStore store = ModelStore.on(TestDatabase.emptied());
        mergescope = new Mergescope()
                .rules(userRules.isEmpty() ? List.of() : Rule.parseAll(userRules, "own.cypher"))
                .disable(List.of("text-conflict"));
        store.importHistory(mergescope.history(repository.folder()));
        model = store.open();
        return reviewAgain();
    }

    /** Without a store or a rule of the user's, only some of the files are stored. */
    CheckResult checkWhatMatters() {
        return new Mergescope()
                .disable(List.of("text-conflict"))
                .storeIn(TestDatabase.emptied())
                .check(repository.folder(), new CheckOptions());
    }

    CheckResult reviewAgain() {
        return mergescope.check(model, new CheckOptions());
    }

    List<Finding> findings(CheckResult verdict, String name) {
        List<String> sides = List.of(repository.id(name + "/left"), repository.id(name + "/right"));
        return verdict.findings().stream()
                .filter(finding -> finding instanceof MergeFinding found
                        ? found.merges().stream().anyMatch(merge -> sides.contains(merge.left()))
                        : ((Violation) finding).versions().stream().anyMatch(sides::contains))
                .toList();
    }
}
