package dev.mergescope.internal.report;

import static dev.mergescope.internal.report.ReportBuilder.branches;
import static dev.mergescope.internal.report.ReportBuilder.merge;
import static dev.mergescope.rules.Level.ERROR;
import static dev.mergescope.rules.Level.NOTE;
import static dev.mergescope.rules.Level.WARNING;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mergescope.Analysis;
import dev.mergescope.Conflict;
import dev.mergescope.Location;
import dev.mergescope.MergeViolation;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonReportsTest {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    @Test
    void writesALineForEachKindOfFinding() throws IOException {
        var merges = List.of(merge("v1", "v2"));
        var report = new ReportBuilder()
                .tip("v1")
                .tip("v2", "main")
                .violation("r", ERROR, "c", "v1")
                .conflict(ERROR, "n", merge("v1", "v2"))
                .add(new Conflict(NOTE, "m", "n", new Conflict.NewValue("size", 7L), merges, List.of()))
                .add(new MergeViolation(
                        "attribute-clash",
                        WARNING,
                        "m",
                        List.of("n"),
                        Map.of(),
                        "name",
                        merges,
                        List.of(new Location("v2", "a/B.java", 4))));
        String where = "'merges': [{'left': 'v1', 'right': 'v2', 'base': 'base'}], 'refs': {'v2': ['main']}";

        List<String> lines = report.as(Format.JSONL).lines().toList();

        assertThat(lines).hasSize(4);
        assertThat(withoutFingerprint(lines.get(0))).isEqualTo(json("""
                {'kind': 'violation', 'level': 'error', 'message': 'c is wrong', 'rule': 'r', 'elements': ['c'],
                 'match': {'x': 'c'}, 'versions': ['v1']}"""));
        assertThat(withoutFingerprint(lines.get(1))).isEqualTo(json("""
                {'kind': 'conflict', 'level': 'error', 'message': 'n is used and deleted', 'edge': 'user-uses->n',
                 'node': 'n', %s}""".formatted(where)));
        assertThat(withoutFingerprint(lines.get(2))).isEqualTo(json("""
                {'kind': 'conflict', 'level': 'note', 'message': 'm', 'attribute': 'size', 'value': 7, 'node': 'n',
                 %s}""".formatted(where)));
        assertThat(withoutFingerprint(lines.get(3))).isEqualTo(json("""
                {'kind': 'merge-violation', 'level': 'warning', 'message': 'm', 'rule': 'attribute-clash',
                 'attribute': 'name', 'elements': ['n'], 'match': {}, %s,
                 'locations': [{'version': 'v2', 'path': 'a/B.java', 'line': 4}]}""".formatted(where)));
    }

    @Test
    void idsSurviveAndCannotSteerTheTerminal() throws IOException {
        String id = "é😀\033\177" + (char) 0x9b + (char) 0x202e + (char) 0x2028 + (char) 0xd800;

        String line = branches("a").violation("r", ERROR, id, "a").as(Format.JSONL);

        assertThat(MAPPER.readTree(line).at("/elements/0").asText()).isEqualTo(id);
        assertThat(line.strip()).matches("[ -~é]*");
    }

    @Test
    void summaryCountsASplitFindingOnceAndListsRulesWithoutFindings() throws IOException {
        var report = branches("a", "b", "c")
                .violation("r", ERROR, "x", "a", "b")
                .conflict(ERROR, "n", merge("a", "b"))
                .conflict(NOTE, "n", merge("a", "c"), merge("b", "c"))
                .mergeViolation("text-conflict", WARNING, "f", merge("a", "b"));
        report.rules.put("attribute-clash", ERROR);

        assertThat(MAPPER.readTree(report.as(Format.SUMMARY))).isEqualTo(json("""
                {'versions': 3, 'merges': 3,
                 'violations': {'r': {'findings': 1, 'occurrences': 2}},
                 'conflicts': {'findings': 1, 'occurrences': 3},
                 'mergeViolations': {'r': {'findings': 0, 'occurrences': 0},
                                     'text-conflict': {'findings': 1, 'occurrences': 1}}}"""));
    }

    @Test
    void summaryLeavesOutWhatDidNotRunAndCountsWhatWasNotJudged() throws IOException {
        var report = branches("a", "b").unjudged("why", merge("a", "b")).unjudged("and why", merge("a", "b"));
        report.rules.put("r", ERROR);
        report.analyses.retainAll(List.of(Analysis.CONFLICTS));

        assertThat(MAPPER.readTree(report.as(Format.SUMMARY))).isEqualTo(json("""
                {'versions': 2, 'merges': 1, 'conflicts': {'findings': 0, 'occurrences': 0}, 'unjudgedMerges': 1}"""));
    }

    private static JsonNode withoutFingerprint(String line) throws IOException {
        var finding = (ObjectNode) MAPPER.readTree(line);
        assertThat(finding.remove("fingerprint").asText()).matches("[0-9a-f]{32}");
        return finding;
    }

    private static JsonNode json(String singleQuoted) throws IOException {
        return MAPPER.readTree(singleQuoted.replace('\'', '"'));
    }
}
