package dev.mergescope.internal.java;

import dev.mergescope.Analysis;
import dev.mergescope.Check;
import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.ModelStore;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.internal.git.GitOrigin;
import dev.mergescope.internal.git.GitSource;
import dev.mergescope.internal.git.ModelKind;
import dev.mergescope.internal.git.ReadOptions;
import dev.mergescope.internal.git.Review;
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
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/** A repository in the shared database, with what the engine finds in its tips. */
final class Checked {
    static final List<Rule> BUILT_IN = Rule.parseAll(new JavaKind(List.of()).rules(Map.of()), "java");

    final List<String> warnings = new CopyOnWriteArrayList<>();
    final List<Finding> raw = new ArrayList<>();
    final MultiVersionModel model;
    private final TestRepository repository;
    private final List<ModelKind> kinds;
    private final Check check;
    private final Set<String> userRules;

    Checked(TestRepository repository, List<Rule> builtIn, List<Rule> own, Path... classpath) {
        this.repository = repository;
        this.kinds = List.of(new JavaKind(List.of(classpath)));
        ModelStore store = ModelStore.on(TestDatabase.emptied());
        try (GitSource source = GitSource.open(repository.folder(), kinds, ReadOptions.EVERYTHING, warnings::add)) {
            store.importHistory(source.wholeHistory());
        }
        this.model = store.open();
        this.check = model.check(Scope.tips());
        this.userRules = own.stream().map(Rule::name).collect(Collectors.toSet());
        check.conflicts().forEach(raw::add);
        check.attributeClashes().forEach(raw::add);
        for (List<Rule> rules : List.of(builtIn, own)) {
            rules.forEach(rule -> check.violations(rule).forEach(raw::add));
            rules.forEach(rule -> check.mergeViolations(rule).forEach(raw::add));
        }
    }

    Verdict review(String... disabled) {
        try (GitOrigin origin =
                GitOrigin.of(model.origin(), kinds, warnings::add).orElseThrow()) {
            return origin.review(new Review.Checked(
                    model,
                    check.versions(),
                    check.merges(),
                    EnumSet.allOf(Analysis.class),
                    raw,
                    userRules,
                    Set.of(disabled)));
        }
    }

    /** The findings about the merges of a branch. */
    List<MergeFinding> about(String branch, List<Finding> findings) {
        return findings.stream()
                .filter(MergeFinding.class::isInstance)
                .map(MergeFinding.class::cast)
                .filter(finding -> finding.merges().stream().anyMatch(merge -> involves(merge, branch)))
                .toList();
    }

    boolean involves(Merge merge, String branch) {
        return List.of(merge.left(), merge.right()).contains(repository.id(branch));
    }
}
