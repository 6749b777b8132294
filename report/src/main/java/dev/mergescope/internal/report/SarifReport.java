package dev.mergescope.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.roaringbitmap.RoaringBitmap;

/** SARIF 2.1.0. A finding is one result, however many pairs have it, so that no two results share a fingerprint. */
final class SarifReport {
    private static final String SCHEMA =
            "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

    private final Report report;
    private final JsonGenerator json;
    private final FindingGroups groups;
    private final Wording wording;

    private SarifReport(Report report, JsonGenerator json) {
        this.report = report;
        this.json = json;
        this.groups = new FindingGroups(report);
        this.wording = new Wording(report, groups);
    }

    static void write(Report report, Writer out) throws IOException {
        try (JsonGenerator json = Json.compact(out)) {
            json.writeStartObject();
            json.writeStringField("$schema", SCHEMA);
            json.writeStringField("version", "2.1.0");
            json.writeArrayFieldStart("runs");
            new SarifReport(report, json).writeRun();
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private void writeRun() throws IOException {
        Map<String, Level> rules = new LinkedHashMap<>(report.rules());
        if (report.analyses().contains(Analysis.CONFLICTS)) {
            rules.putIfAbsent(Identity.CONFLICT, Level.ERROR);
        }
        Map<Identity, List<Finding>> results = new LinkedHashMap<>();
        for (Finding finding : report.findings()) {
            Identity identity = Identity.of(finding);
            rules.putIfAbsent(identity.rule(), finding.level());
            results.computeIfAbsent(identity, key -> new ArrayList<>()).add(finding);
        }
        json.writeStartObject();
        writeTool(rules);
        writeInvocation();
        json.writeArrayFieldStart("results");
        for (var result : results.entrySet()) {
            result.getValue().sort(Comparator.comparing(Finding::level).reversed());
            writeResult(result.getKey(), result.getValue());
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void writeTool(Map<String, Level> rules) throws IOException {
        json.writeObjectFieldStart("tool");
        json.writeObjectFieldStart("driver");
        json.writeStringField("name", "mergescope");
        json.writeArrayFieldStart("rules");
        for (var rule : rules.entrySet()) {
            json.writeStartObject();
            json.writeStringField("id", rule.getKey());
            writeMessage(
                    "shortDescription",
                    rule.getKey().equals(Identity.CONFLICT)
                            ? "One side of a merge builds on what the other side deletes"
                            : "A version or merge violates " + rule.getKey());
            writeObject("defaultConfiguration", "level", rule.getValue().toString());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeEndObject();
    }

    private void writeInvocation() throws IOException {
        json.writeArrayFieldStart("invocations");
        json.writeStartObject();
        json.writeBooleanField("executionSuccessful", true);
        json.writeArrayFieldStart("toolExecutionNotifications");
        for (String sentence : report.lookedAt()) {
            writeNotification(Level.NOTE, sentence);
        }
        for (Unjudged group : report.unjudged()) {
            String pairs = wording.pairs(groups.pairs().numbersOf(group.merges()));
            writeNotification(Level.WARNING, "Could not judge " + pairs + ": " + group.reason());
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeEndArray();
    }

    private void writeNotification(Level level, String text) throws IOException {
        json.writeStartObject();
        json.writeStringField("level", level.toString());
        writeMessage("message", text);
        json.writeEndObject();
    }

    /** The parts are what a reviewer split the finding into, the worst first. */
    private void writeResult(Identity identity, List<Finding> parts) throws IOException {
        Finding worst = parts.get(0);
        json.writeStartObject();
        json.writeStringField("ruleId", identity.rule());
        json.writeStringField("level", worst.level().toString());
        writeMessage("message", sentence(parts));
        writeLocations(worst);
        writeObject("partialFingerprints", "mergescope/v1", identity.fingerprint());
        json.writeObjectFieldStart("properties");
        json.writeStringField("kind", identity.kind());
        json.writeArrayFieldStart(worst instanceof Violation ? "versions" : "merges");
        for (Finding part : parts) {
            writeOccurrences(part);
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeEndObject();
    }

    private String sentence(List<Finding> parts) {
        if (parts.get(0) instanceof Violation violation) {
            return wording.versions(violation.versions()) + ": " + wording.sentence(violation);
        }
        var worst = (MergeFinding) parts.get(0);
        int first = groups.pairs().numberOf(worst.merges().get(0));
        var others = new RoaringBitmap();
        parts.stream()
                .filter(part -> part.level() == worst.level())
                .forEach(part -> others.or(groups.pairs().numbersOf(((MergeFinding) part).merges())));
        others.remove(first);
        return wording.pair(first) + ": " + wording.sentence(worst, first)
                + (others.isEmpty() ? "" : "; likewise " + wording.pairs(others));
    }

    private void writeOccurrences(Finding finding) throws IOException {
        if (finding instanceof Violation violation) {
            for (String version : violation.versions()) {
                json.writeString(version);
            }
            return;
        }
        for (Merge merge : ((MergeFinding) finding).merges()) {
            json.writeStartObject();
            json.writeStringField("left", merge.left());
            json.writeStringField("right", merge.right());
            json.writeStringField("base", merge.base());
            json.writeStringField("level", finding.level().toString());
            json.writeEndObject();
        }
    }

    private void writeLocations(Finding finding) throws IOException {
        List<Location> places = finding.locations();
        json.writeArrayFieldStart("locations");
        json.writeStartObject();
        if (!places.isEmpty()) {
            writePlace(places.get(0));
        }
        json.writeArrayFieldStart("logicalLocations");
        for (String id : Findings.elementsOf(finding).stream().distinct().toList()) {
            json.writeStartObject();
            json.writeStringField("fullyQualifiedName", id);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeEndArray();

        json.writeArrayFieldStart("relatedLocations");
        for (int id = 1; id < places.size(); id++) {
            json.writeStartObject();
            json.writeNumberField("id", id);
            writePlace(places.get(id));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void writePlace(Location place) throws IOException {
        writeMessage("message", "In " + report.label(place.version()));
        json.writeObjectFieldStart("physicalLocation");
        json.writeObjectFieldStart("artifactLocation");
        json.writeStringField(
                "uri",
                URLEncoder.encode(place.path(), StandardCharsets.UTF_8)
                        .replace("+", "%20")
                        .replace("%2F", "/"));
        json.writeStringField("uriBaseId", "%SRCROOT%");
        json.writeEndObject();
        json.writeObjectFieldStart("region");
        json.writeNumberField("startLine", Math.max(1, place.line()));
        json.writeEndObject();
        json.writeEndObject();
    }

    /** In a SARIF message, braces mark a placeholder and {@code [text](target)} is a link. */
    private void writeMessage(String field, String text) throws IOException {
        writeObject(
                field,
                "text",
                PlainText.escape(text).replace("{", "{{").replace("}", "}}").replace("](", "] ("));
    }

    private void writeObject(String field, String key, String value) throws IOException {
        json.writeObjectFieldStart(field);
        json.writeStringField(key, value);
        json.writeEndObject();
    }
}
