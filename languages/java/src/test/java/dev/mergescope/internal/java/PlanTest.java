package dev.mergescope.internal.java;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.Analysis;
import dev.mergescope.repository.CheckOptions;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What git's verdict on a pair decides about the rest of a check. */
class PlanTest {
    private static TestRepository repository;

    @BeforeAll
    static void forkAReleaseLongAgo(@TempDir Path folder) {
        repository = TestRepository.in(folder);
        repository
                .commit("main")
                .write("Cart.java", "class Cart { int total; }")
                .write("App.py", "")
                .write("Same.py", "")
                .create();
        TestRepository.Commit release =
                repository.branch("release", "main").commit("release").write("Cart.java", "class Cart {}");
        TestRepository.Commit main =
                repository.commit("main").write("Pay.java", "class Pay { int due = new Cart().total; }");
        for (int file = 0; file <= 10; file++) {
            release.write(file + ".txt", "old");
            main.write(file + ".txt", "new");
        }
        release.write("App.py", "a = 1").write("build.sbt", "").create();
        main.create();
    }

    private static CheckResult check(CheckOptions options) {
        return new Mergescope()
                .storeIn(TestDatabase.emptied())
                .check(repository.folder(), options.only(Set.of(Analysis.MERGES)));
    }

    @Test
    void aPairWithManyTextConflictsKeepsThemAndIsNotJudgedFurther() {
        CheckResult result = check(new CheckOptions());

        assertThat(result.findings())
                .hasSize(11)
                .allMatch(finding -> finding.message().startsWith("git would stop"));
        assertThat(result.unjudged()).containsExactly(new Unjudged(Unjudged.TOO_MANY_TEXT_CONFLICTS, result.merges()));
    }

    @Test
    void itIsJudgedInFullIfItIsNamedOrAllAre() {
        for (CheckOptions options : List.of(
                new CheckOptions().judgeAll(),
                new CheckOptions().versions(List.of("release")).into("main"))) {
            CheckResult result = check(options);

            assertThat(result.findings())
                    .hasSize(12)
                    .filteredOn(finding -> finding.level() == Level.ERROR)
                    .hasSize(1);
            assertThat(result.unjudged()).isEmpty();
        }
    }

    @Test
    void withoutAnyFileThatItReadsItStillTellsWhereGitStopsAndWhatItDidNotRead() {
        CheckResult result = new Mergescope()
                .storeIn(TestDatabase.emptied())
                .exclude(List.of("*.java", "1*.txt"))
                .check(repository.folder());

        assertThat(result.findings()).hasSize(9);
        assertThat(result.context().coverage())
                .containsExactly(
                        "Looked at 2 branches (%s) and 1 merge. main has no build files and no Java files that --include and --exclude let through."
                                .formatted(result.versions().get(0).label() + ", "
                                        + result.versions().get(1).label()),
                        "Of the changed files, 1 Python file and 1 sbt file were not read.");
    }
}
