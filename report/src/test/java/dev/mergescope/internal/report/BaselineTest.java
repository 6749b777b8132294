package dev.mergescope.internal.report;

import static dev.mergescope.internal.report.ReportBuilder.branches;
import static dev.mergescope.internal.report.ReportBuilder.merge;
import static dev.mergescope.rules.Level.ERROR;
import static dev.mergescope.rules.Level.NOTE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mergescope.Conflict;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergescopeException;
import dev.mergescope.Version;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BaselineTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void acceptsItsOwnRunHoweverAShellSavedIt(String encoding) throws IOException {
        var run = branches("a", "b")
                .violation("r", ERROR, "é", "a")
                .conflict(ERROR, "n", merge("a", "b"))
                .mergeViolation("r", NOTE, "y", merge("a", "b"));
        for (Object value : List.of(1L, 1.5, 1e30, Long.MAX_VALUE, true, "1")) {
            run.add(new Conflict(ERROR, "m", "n", new Conflict.NewValue("v", value), run.merges, List.of()));
        }
        String saved = (char) 0xfeff + run.as(Format.JSONL).replace("\n", "\r\n\r\n");
        Path file = Files.writeString(folder.resolve("baseline"), saved, Charset.forName(encoding));

        Report report = Baseline.read(file).applyTo(run.build());

        assertThat(report.reaches(NOTE)).isFalse();
        assertThat(ReportBuilder.written(report, Format.TEXT))
                .isEqualTo("No new findings in 2 versions and 1 pair. The baseline accepts 9 findings.\n");
    }

    @Test
    void followsBranchesToNewCommitsButNotToOtherPairs() throws IOException {
        var before = new ReportBuilder().tip("m1", "main").tip("p1", "pay").conflict(ERROR, "n", merge("m1", "p1"));
        var now = new ReportBuilder()
                .tip("p2", "origin/pay")
                .tip("m2", "origin/main")
                .tip("t1", "origin/tax")
                .conflict(ERROR, "n", merge("p2", "m2"), merge("m2", "t1"));

        assertThat(newMerges(before, now)).containsExactly(merge("m2", "t1"));
    }

    @Test
    void aDetachedHeadStandsForTheBranchThatIsNoLongerThere() throws IOException {
        var before = new ReportBuilder().tip("m1", "main").tip("p1", "pay").conflict(ERROR, "n", merge("m1", "p1"));
        var now = new ReportBuilder().tip("m2", "main").tip("head").tip("t1", "tax");
        now.conflict(ERROR, "n", merge("m2", "head"), merge("head", "t1"));

        assertThat(newMerges(before, now)).containsExactly(merge("head", "t1"));
    }

    @Test
    void withoutBranchesAVersionStandsForItsAncestors() throws IOException {
        var before = new ReportBuilder().tip("a").tip("b").conflict(ERROR, "n", merge("a", "b"));
        var now =
                new ReportBuilder().tip("a").tip("b").tip("c").conflict(ERROR, "n", merge("a", "b2"), merge("a", "c"));
        now.versions.put("b2", new Version("b2", List.of("b")));

        assertThat(newMerges(before, now)).containsExactly(merge("a", "c"));
    }

    @Test
    void aFindingThatGotWorseOrConcernsOtherElementsIsNew() throws IOException {
        var before = branches("a", "b").conflict(NOTE, "n", merge("a", "b")).violation("r", ERROR, "x", "a");
        var now = branches("a", "b")
                .conflict(ERROR, "n", merge("a", "b"))
                .violation("r", ERROR, "y", "a")
                .violation("r", NOTE, "x", "a", "b");

        assertThat(baseline(before.as(Format.JSONL)).applyTo(now.build()).findings())
                .isEqualTo(now.findings.subList(0, 2));
    }

    @Test
    void theEmptyOutputOfACleanRunAcceptsNothing() throws IOException {
        var now = branches("a").violation("r", ERROR, "x", "a");

        assertThat(baseline("").applyTo(now.build()).findings()).isEqualTo(now.findings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            error  a × b: text                                              | not a whole finding in JSON
            {"kind": "violation", "rule": "r", "elem                        | not a whole finding in JSON
            {"kind": "violation", "rule": "r", "elements": [null]}          | not a whole finding in JSON
            {"versions": 3, "merges": []}                                   | a finding needs "kind"
            {"kind": "conflict", "node": "n", "edge": "e", "merges": [{}]}  | a finding needs "left"
            {"kind": "other"}                                               | no kind of finding
            []                                                              | not a JSON object
            """)
    void refusesWhatIsNoFinding(String line, String cause) {
        String good = branches("a").violation("r", ERROR, "x", "a").as(Format.JSONL);

        assertThatThrownBy(() -> baseline(good + line))
                .isInstanceOf(MergescopeException.class)
                .hasMessageContainingAll("baseline:2: ", cause, "--format jsonl");
    }

    @Test
    void refusesALegacyEncoding() throws IOException {
        String run = branches("a").violation("r", ERROR, "é", "a").as(Format.JSONL);
        Path file = Files.writeString(folder.resolve("baseline"), run, StandardCharsets.ISO_8859_1);

        assertThatThrownBy(() -> Baseline.read(file)).hasMessageContaining(":1: the file is neither UTF-8 nor UTF-16");
    }

    @Test
    void refusesAMissingFile() {
        assertThatThrownBy(() -> Baseline.read(folder.resolve("absent")))
                .isInstanceOf(MergescopeException.class)
                .hasMessageContaining("absent does not exist");
    }

    private List<Merge> newMerges(ReportBuilder before, ReportBuilder now) throws IOException {
        return baseline(before.as(Format.JSONL)).applyTo(now.build()).findings().stream()
                .flatMap(finding -> ((MergeFinding) finding).merges().stream())
                .toList();
    }

    private Baseline baseline(String text) throws IOException {
        return Baseline.read(Files.writeString(folder.resolve("baseline"), text));
    }
}
