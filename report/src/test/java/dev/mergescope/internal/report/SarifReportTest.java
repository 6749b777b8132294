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
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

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

    private static ReportBuilder violationAt(String version, int line) {
        var places = List.of(new Location(version, "c:d/é 1+1%#.java", line), new Location(version, "B.java", 0));
        return branches("a", "b")
                .add(new Violation("r", ERROR, "{0} [see](1)", List.of("x"), Map.of(), List.of(version), places));
    }

    private static JsonNode log(ReportBuilder report) throws IOException {
        return new ObjectMapper().readTree(report.as(Format.SARIF));
    }
}
