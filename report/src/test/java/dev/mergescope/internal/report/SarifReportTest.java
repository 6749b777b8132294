package dev.mergescope.internal.report;

import static dev.mergescope.internal.report.ReportBuilder.branches;
import static dev.mergescope.internal.report.ReportBuilder.merge;
import static dev.mergescope.rules.Level.ERROR;
import static dev.mergescope.rules.Level.NOTE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.mergescope.Location;
import dev.mergescope.Violation;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.testdata.git.TestRepository;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SarifReportTest {
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
            .getSchema(SarifReportTest.class.getResourceAsStream("/schema/sarif-schema-2.1.0.json"));

    @Test
    void isValidWithAndWithoutFindings() throws IOException {
        JsonNode log = log(violationAt("a", 3)
                .conflict(ERROR, "n", merge("a", "b"))
                .mergeViolation("other", NOTE, "x", merge("a", "b"))
                .unjudged("why", merge("a", "b")));

        assertThat(SCHEMA.validate(log)).isEmpty();
        assertThat(SCHEMA.validate(log(branches("a")))).isEmpty();
        assertThat(log.at("/runs/0/invocations/0/toolExecutionNotifications/0/message/text")
                        .asText())
                .isEqualTo("Could not judge a × b: why");

        ((ObjectNode) log.at("/runs/0/results/0")).put("level", "fatal");
        assertThat(SCHEMA.validate(log)).as("the schema is in force").isNotEmpty();
    }

    @Test
    void locatesAFindingAndKeepsItsTextFromBecomingALink() throws IOException {
        JsonNode result = log(violationAt("a", 3)).at("/runs/0/results/0");

        JsonNode place = result.at("/locations/0/physicalLocation");
        assertThat(URI.create(place.at("/artifactLocation/uri").asText()).getPath())
                .isEqualTo("c:d/é 1+1%#.java");
        assertThat(place.at("/region/startLine").asInt()).isEqualTo(3);
        assertThat(result.at("/relatedLocations/0/physicalLocation/artifactLocation/uri")
                        .asText())
                .isEqualTo("B.java");
        assertThat(result.at("/message/text").asText()).startsWith("a: {{0}} [see] (1)");
    }

    @Test
    void theFingerprintOutlivesCommitsAndLineNumbers() throws IOException {
        String pointer = "/runs/0/results/0/partialFingerprints/mergescope~1v1";

        assertThat(log(violationAt("a", 3)).at(pointer).asText())
                .isEqualTo(log(violationAt("b", 9)).at(pointer).asText())
                .isEqualTo("9897f077026a4082e24b1027e6cfec7b");
    }

    @Test
    void aSplitFindingIsOneResultAtItsWorstLevel() throws IOException {
        JsonNode results = log(branches("a", "b", "c")
                        .conflict(NOTE, "n", merge("a", "b"))
                        .conflict(ERROR, "n", merge("a", "c"))
                        .conflict(ERROR, "n", merge("b", "c")))
                .at("/runs/0/results");

        assertThat(results).hasSize(1);
        assertThat(results.at("/0/level").asText()).isEqualTo("error");
        assertThat(results.at("/0/message/text").asText()).isEqualTo("a × c: n is used and deleted; likewise b × c");
        assertThat(results.at("/0/properties/merges")).hasSize(3);
    }

    @Test
    void symmetricMatchesAreOneResult() throws IOException {
        ReportBuilder report = branches("a");
        for (var match : List.of(Map.of("p", "x", "q", "y"), Map.of("p", "y", "q", "x"))) {
            report.add(new Violation("r", ERROR, "wrong", List.of("x", "y"), match, List.of("a"), List.of()));
        }

        JsonNode results = log(report).at("/runs/0/results");

        assertThat(results).hasSize(1);
        assertThat(results.at("/0/properties/versions")).hasSize(1);
    }

    @Test
    void everyPlaceLiesInTheUploadedCommit(@TempDir Path folder) throws IOException {
        TestRepository git = TestRepository.bare(folder);
        git.commit("main")
                .write("Cart", "one\ntwo\n")
                .write("README.md", "")
                .write("A", "")
                .create();
        String topic = git.branch("topic", "main")
                .commit("topic")
                .write("Cart", "new\none\ntwo\nmore\nmore\n")
                .write("Pay", "pay\n")
                .create();
        Location added = new Location(topic, "Pay", 1);
        ReportBuilder report = new ReportBuilder().tip(topic, "topic");
        List.of(
                        List.of(added, new Location(topic, "Cart", 5), new Location(topic, "Cart", 2)),
                        List.of(added),
                        List.<Location>of())
                .forEach(places -> report.add(new Violation(
                        "r", ERROR, "wrong", List.of("x" + places.size()), Map.of(), List.of(topic), places)));

        try (GitRepository repository = GitRepository.open(folder, PathFilter.ALL)) {
            Report uploaded = report.build(CommitLookup.in(repository, Optional.of(git.id("main"))));
            JsonNode log = new ObjectMapper().readTree(ReportBuilder.written(uploaded, Format.SARIF));

            assertThat(SCHEMA.validate(log)).isEmpty();
            assertThat(log.findValues("physicalLocation"))
                    .map(place -> place.findValue("uri").asText() + ":" + place.findValue("startLine"))
                    .containsExactly("Cart:1", "Cart:2", "README.md:1", "README.md:1");
            assertThat(log.at("/runs/0/results/1/message/text").asText())
                    .endsWith("Not in this commit: Pay:1 in topic");
            assertThat(log.findValuesAsText("primaryLocationLineHash"))
                    .hasSize(3)
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void keepsTheWorstResultsThatGitHubTakes() throws IOException {
        ReportBuilder report = branches("a");
        IntStream.range(0, 25_001).forEach(number -> report.violation("minor", NOTE, "x" + number, "a"));
        List<Location> places = IntStream.range(0, 1001)
                .mapToObj(line -> new Location("a", "A", line))
                .toList();
        report.add(new Violation("major", ERROR, "wrong", List.of("y"), Map.of(), List.of("a"), places));

        JsonNode run = log(report).at("/runs/0");

        assertThat(run.get("results").size()).isEqualTo(25_000);
        assertThat(run.at("/results/0/ruleId").asText()).isEqualTo("major");
        assertThat(run.at("/results/0/relatedLocations").size()).isEqualTo(99);
        assertThat(run.at("/invocations").toString()).contains("Left out 2 results");
        assertThat(run.at("/tool/driver/rules"))
                .isNotEmpty()
                .allSatisfy(rule -> assertThat(rule.fieldNames())
                        .toIterable()
                        .contains("shortDescription", "fullDescription", "help"));
    }

    @Test
    void countsTheNotificationsThatItLeavesOut() throws IOException {
        ReportBuilder report = branches("a", "b");
        IntStream.range(0, 1002).forEach(number -> report.unjudged("reason " + number, merge("a", "b")));

        assertThat(log(report).at("/runs/0/invocations").toString()).contains("Left out 2 more notifications");
    }

    @Test
    void aForecastTellsWhatWasNotCheckedInEachBranch() throws IOException {
        JsonNode log = new ObjectMapper().readTree(ReportBuilder.written(SampleForecast.inPart(), Format.SARIF));

        assertThat(SCHEMA.validate(log)).isEmpty();
        assertThat(log.findValuesAsText("branch")).containsExactly("fees", "tax", "upgrade");
        assertThat(log.findValuesAsText("text"))
                .contains(
                        "Not checked in fees: nothing checks TypeScript (web/fee.ts, with tax)",
                        "Could not judge one × two: it is too deep");
    }

    @Test
    void staysUnderTenMegabytesWhenCompressed() throws IOException {
        Random random = new Random(1);
        ReportBuilder report = branches("a");
        byte[] noise = new byte[30_000];
        for (int number = 0; number < 350; number++) {
            random.nextBytes(noise);
            List<String> elements = List.of(Base64.getEncoder().encodeToString(noise));
            report.add(new Violation("r", ERROR, "wrong", elements, Map.of(), List.of("a"), List.of()));
        }
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();

        try (var out = new GZIPOutputStream(compressed)) {
            out.write(report.as(Format.SARIF).getBytes(StandardCharsets.UTF_8));
        }

        assertThat(compressed.size()).isBetween(8_000_000, 10_000_000);
    }

    private static ReportBuilder violationAt(String version, int line) {
        var places = List.of(new Location(version, "c:d/é 1+1%#.java", line), new Location(version, "B.java", 0));
        return branches("a", "b")
                .add(new Violation("r", ERROR, "{0} [see](1)", List.of("x"), Map.of(), List.of(version), places));
    }

    private static JsonNode log(ReportBuilder report) throws IOException {
        return new ObjectMapper().readTree(report.as(Format.SARIF));
    }
}
