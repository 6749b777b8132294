package dev.mergescope.internal.java;

import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.ModelStore;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.internal.kind.KindSetup;
import dev.mergescope.repository.CheckOptions;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.CheckResult;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** A repository in the shared database. */
final class Checked {
    static final List<Rule> BUILT_IN = Rule.parseAll(new JavaKind(KindSetup.of(Map.of())).rules(Map.of()), "java");

    final List<String> warnings = new CopyOnWriteArrayList<>();

    final MultiVersionModel model;
    private final TestRepository repository;
    private final List<Rule> own;
    private final List<String> classpath;

    Checked(TestRepository repository, List<Rule> own, Path... classpath) {
        this.repository = repository;
        this.own = own;
        this.classpath = Stream.of(classpath).map(Path::toString).toList();
        ModelStore store = ModelStore.on(TestDatabase.emptied());
        store.importHistory(mergescope().history(repository.folder()));
        this.model = store.open();
    }

    private Mergescope mergescope() {
        return new Mergescope()
                .models(List.of("java"))
                .setting("classpath", classpath)
                .rules(own)
                .progress(warnings::add);
    }

    CheckResult review(String... disabled) {
        return mergescope().disable(List.of(disabled)).check(model, new CheckOptions());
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
