package dev.mergescope.internal.report;

import static dev.mergescope.internal.report.ReportBuilder.branches;
import static dev.mergescope.internal.report.ReportBuilder.merge;
import static dev.mergescope.rules.Level.ERROR;
import static dev.mergescope.rules.Level.NOTE;
import static dev.mergescope.rules.Level.WARNING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.Conflict;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.Violation;
import dev.mergescope.result.Unjudged;
import java.io.IOException;
import java.io.StringWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TextReportTest {
    @Test
    void tellsEachCauseOnceWithItsPairsAndPutsTheWorstFirst() {
        var report = branches("a", "b", "c", "d")
                .conflict(NOTE, "n1", merge("a", "b"))
                .mergeViolation("r", WARNING, "n2", merge("c", "d"))
                .mergeViolation("r", WARNING, "n2", merge("a", "c"), merge("a", "d"))
                .conflict(ERROR, "n3", merge("a", "c"), merge("a", "d"))
                .violation("r", WARNING, "n4", "b", "c");
        report.lookedAt.add("Checked 4 branches.");

        assertThat(report.as(Format.TEXT)).isEqualTo("""
                error  a × c: n3 is used and deleted
                       likewise a × d

                warning  a × c: n2 is wrong [r]
                         likewise a × d and c × d

                warning  b and c: n4 is wrong [r]

                note  a × b: n1 is used and deleted

                Checked 4 branches.
                1 error, 2 warnings and 1 note in 2 of 4 versions and 4 of 6 pairs.
                """);
    }

    @Test
    void namesTheTrunkLast() {
        assertThat(branches("main", "pay")
                        .conflict(ERROR, "n", merge("main", "pay"))
                        .as(Format.TEXT))
                .startsWith("error  pay × main: ");
    }

    @Test
    void saysWhatACleanCheckCovered() {
        assertThat(branches("a", "b", "c").as(Format.TEXT)).isEqualTo("No findings in 3 versions and 3 pairs.\n");
        assertThat(branches("a").as(Format.TEXT)).isEqualTo("No findings in 1 version. There was no pair to merge.\n");
    }

    @Test
    void doesNotCountUnjudgedPairsAsClean() {
        var report = branches("a", "b", "c").unjudged("A.java does not parse", merge("a", "b"), merge("a", "c"));

        assertThat(report.as(Format.TEXT)).isEqualTo("""
                unjudged  a × b and a × c: A.java does not parse

                No findings in 3 versions and 1 pair. 2 pairs could not be judged.
                """);
    }

    @Test
    void namesTheBaseWhereAPairHasSeveral() {
        var report = branches("a", "b").conflict(ERROR, "n", new Merge("a", "b", "other"));
        report.merges.add(new Merge("a", "b", "other"));

        assertThat(report.as(Format.TEXT))
                .contains("error  a × b: n is used and deleted (base other)\n", "in 1 of 1 pair.");
    }

    @Test
    void addsThePlaceUnlessTheSentenceHasIt() {
        var place = List.of(new Location("a", "src/A.java", 3));
        var report = branches("a")
                .add(new Violation("r", ERROR, "bad", List.of("x"), Map.of(), List.of("a"), place))
                .add(new Violation("r", ERROR, "bad (A.java:3)", List.of("y"), Map.of(), List.of("a"), place));

        assertThat(report.as(Format.TEXT)).contains("a: bad (src/A.java:3) [r]\n", "a: bad (A.java:3) [r]\n");
    }

    @Test
    void tellsEachFindingOnceHoweverManyPairsHaveIt() {
        String[] names = IntStream.range(0, 100).mapToObj(i -> "b" + i).toArray(String[]::new);
        var report = branches(names).violation("r", ERROR, "old", names);
        for (String name : names) {
            report.conflict(
                    ERROR,
                    "of-" + name,
                    report.merges.stream()
                            .filter(merge ->
                                    merge.left().equals(name) || merge.right().equals(name))
                            .toArray(Merge[]::new));
        }

        assertThat(report.as(Format.TEXT))
                .hasLineCount(303)
                .containsOnlyOnce("of-b7 is")
                .contains("likewise b0 × each of b2, b3, b4 and 95 more versions\n")
                .contains("b0, b1, b2 and 97 more versions: old is wrong")
                .endsWith("101 errors in 100 of 100 versions and 4,950 of 4,950 pairs.\n");
    }

    @Test
    void groupsHoldExactlyTheOccurrences() {
        for (int seed = 0; seed < 200; seed++) {
            var random = new Random(seed);
            var report = branches("a", "b", "c", "d", "e", "f");
            Set<String> expected = new HashSet<>();
            for (int node = random.nextInt(20); node >= 0; node--) {
                Merge[] merges = random.ints(1 + random.nextInt(8), 0, 15)
                        .distinct()
                        .mapToObj(report.merges::get)
                        .toArray(Merge[]::new);
                report.conflict(ERROR, "n" + node, merges);
                for (Merge merge : merges) {
                    expected.add("n" + node + " is used and deleted" + merge);
                }
            }
            var groups = new FindingGroups(report.build());

            assertThat(groups.pairGroups().stream()
                            .flatMap(group -> group.findings().stream()
                                    .flatMap(finding -> group.pairs().stream()
                                            .mapToObj(pair -> finding.message()
                                                    + groups.pairs().mergeOf(finding, pair)))))
                    .as("seed %d", seed)
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @Test
    void tellsAFileThatConflictsOnceWithItsPairs() {
        var report = branches("a", "b", "c", "d");
        for (String other : List.of("b", "c", "d")) {
            report.mergeViolation("text-conflict", WARNING, "path:pom.xml", merge("a", other));
            report.mergeViolation("text-conflict", WARNING, "path:src/Cart.java", merge("a", other));
        }

        assertThat(report.as(Format.TEXT))
                .startsWith(
                        "warning  a × each of b, c and d: git would stop at 2 files: pom.xml and Cart.java [text-conflict]\n\n");
    }

    @Test
    void pairsThatAreFarApartGetOneLineAndKeepEachConflictInJson() {
        var report = branches("a", "b").unjudged(Unjudged.TOO_MANY_TEXT_CONFLICTS, merge("a", "b"));
        IntStream.range(0, 200)
                .forEach(i -> report.mergeViolation("text-conflict", WARNING, "path:f" + i, merge("a", "b")));

        assertThat(report.as(Format.TEXT).lines())
                .hasSize(3)
                .startsWith(
                        "warning  a × b: git would stop at 200 files: f0, f1, f2 and 197 more; not judged further [text-conflict]");
        assertThat(report.as(Format.JSONL).lines())
                .hasSize(200)
                .allMatch(line -> line.contains("\"judgedFurther\":false"));
    }

    @Test
    void manyPairsThatAreFarApartAreToldByBranch() {
        var report = branches(IntStream.range(0, 30).mapToObj(i -> "r" + i).toArray(String[]::new));
        report.unjudged(Unjudged.TOO_MANY_TEXT_CONFLICTS, report.merges.toArray(Merge[]::new));
        report.merges.forEach(merge ->
                report.mergeViolation("text-conflict", WARNING, "path:" + merge.left() + merge.right(), merge));

        assertThat(report.as(Format.TEXT))
                .hasLineCount(31)
                .contains("r0 × each of r1, r2, r3 and 26 more versions: git would stop at 29 files");
    }

    @Test
    void shortensALongRunOfNotes() {
        var report = branches("a", "b");
        IntStream.range(0, 25).forEach(i -> report.conflict(NOTE, "n" + i, merge("a", "b")));

        assertThat(report.as(Format.TEXT)).hasLineCount(13).contains("15 more notes", "25 notes in 1 of 1 pair.");
    }

    @Test
    void countsWhatALongGroupLeavesOutAndGivesEachSideALine() {
        var places = List.of(
                new Location("b", "B.java", 3), new Location("base", "A.java", 1), new Location("a", "A.java", 2));
        var report = branches("a", "b")
                .add(new Conflict(
                        ERROR, "gone", "n", new Conflict.NewValue("v", 1L), List.of(merge("a", "b")), places));
        IntStream.range(0, 29).forEach(i -> report.conflict(ERROR, "n" + i, merge("a", "b")));

        assertThat(report.as(Format.TEXT))
                .startsWith("error  a × b: gone\n       b  B.java:3\n       a  A.java:2\nerror")
                .contains("and 5 more\n", "30 errors");
    }

    @Test
    void usersTextCannotSteerTheTerminal() throws IOException {
        String branch = "x\033[2J" + (char) 0x202e;
        var report = branches("a", branch).conflict(ERROR, "line\nbreak 😀", merge("a", branch));
        var coloured = new StringWriter();
        Format.TEXT.write(report.build(), coloured, true);

        assertThat(report.as(Format.TEXT)).startsWith("error  a × x\\u001b[2J\\u202e: line\\nbreak 😀 is used");
        assertThat(coloured.toString()).startsWith("\033[1;31merror\033[0m").doesNotContain("\033[2J");
    }
}
