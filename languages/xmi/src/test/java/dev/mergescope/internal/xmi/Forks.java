package dev.mergescope.internal.xmi;

import dev.mergescope.Finding;
import dev.mergescope.MergeFinding;
import dev.mergescope.Violation;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.git.merge.MergedTree;
import dev.mergescope.internal.git.merge.TreeMerger;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.CheckResult;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Many forks in one repository, each with a root of its own, so that one import and one check serve them all. */
final class Forks {

    final TestRepository repository;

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

    static Mergescope mergescope() {
        return new Mergescope().disable(List.of("text-conflict")).storeIn(TestDatabase.emptied());
    }

    /** Without a rule of the user's, only some of the files are stored. */
    CheckResult check() {
        return mergescope().check(repository.folder());
    }

    /** The files of git's merge, unless it would stop. */
    Optional<Map<String, String>> merged(String name) {
        try (GitRepository git = GitRepository.open(repository.folder(), PathFilter.ALL)) {
            String left = repository.id(name + "/left");
            String right = repository.id(name + "/right");
            TreeMerger merger = new TreeMerger(git);
            MergedTree tree = merger.merge(left, right);
            Map<String, String> files = new HashMap<>();
            git.files(merger.commit(left, right, tree), path -> true)
                    .forEach((path, blob) ->
                            files.put(path, new String(git.read(blob).orElseThrow(), StandardCharsets.UTF_8)));
            return Optional.of(files).filter(all -> tree.conflicts().isEmpty());
        }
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
