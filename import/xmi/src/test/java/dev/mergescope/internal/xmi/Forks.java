package dev.mergescope.internal.xmi;

import dev.mergescope.Analysis;
import dev.mergescope.Check;
import dev.mergescope.Finding;
import dev.mergescope.MergeFinding;
import dev.mergescope.ModelStore;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.Violation;
import dev.mergescope.internal.git.GitOrigin;
import dev.mergescope.internal.git.GitSource;
import dev.mergescope.internal.git.ModelKind;
import dev.mergescope.internal.git.ReadOptions;
import dev.mergescope.internal.git.Review.Checked;
import dev.mergescope.internal.git.Verdict;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Many forks in one repository, each with a root of its own, so that one import and one check serve them all. */
final class Forks {
    private static final List<ModelKind> KINDS = List.of(new XmiKind(List.of()));

    final TestRepository repository;
    private Checked checked;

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

    Verdict check(String userRules) {
        ModelStore store = ModelStore.on(TestDatabase.emptied());
        try (GitSource source = GitSource.open(repository.folder(), KINDS, ReadOptions.EVERYTHING, warning -> {})) {
            store.importHistory(source.wholeHistory());
        }
        MultiVersionModel model = store.open();
        Check check = model.check(Scope.tips());
        List<Rule> own = userRules.isEmpty() ? List.of() : Rule.parseAll(userRules, "own.cypher");
        List<Rule> rules = new ArrayList<>(own);
        rules.addAll(Rule.parseAll(model.origin().notes().get("rules.xmi"), "built-in"));
        List<Finding> findings = new ArrayList<>(check.conflicts().toList());
        findings.addAll(check.attributeClashes().toList());
        for (Rule rule : rules) {
            findings.addAll(check.violations(rule).toList());
            findings.addAll(check.mergeViolations(rule).toList());
        }
        Set<String> ownNames = own.stream().map(Rule::name).collect(Collectors.toSet());
        checked = new Checked(
                model, check.versions(), check.merges(), EnumSet.allOf(Analysis.class), findings, ownNames, Set.of());
        return reviewAgain();
    }

    Verdict reviewAgain() {
        try (GitOrigin origin =
                GitOrigin.of(checked.model().origin(), KINDS, warning -> {}).orElseThrow()) {
            return origin.review(checked);
        }
    }

    List<Finding> findings(Verdict verdict, String name) {
        List<String> sides = List.of(repository.id(name + "/left"), repository.id(name + "/right"));
        return verdict.findings().stream()
                .filter(finding -> finding instanceof MergeFinding found
                        ? found.merges().stream().anyMatch(merge -> sides.contains(merge.left()))
                        : ((Violation) finding).versions().stream().anyMatch(sides::contains))
                .toList();
    }
}
