package dev.mergescope.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.pipeline.Identity;
import dev.mergescope.result.Branch;
import dev.mergescope.result.CommandRuns;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** SARIF 2.1.0, as GitHub's code scanning takes it. No two results share a fingerprint. */
final class SarifReport {
    private static final String SCHEMA =
            "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

    /** GitHub refuses a whole log with more results, or rules. */
    private static final int MOST_ITEMS = 25_000;

    /** Its limit is 10 MB after gzip. The rest is for the rules and notifications, and for what the deflater still holds. */
    private static final int MOST_COMPRESSED_BYTES = 9_000_000;

    private static final int MOST_NOTIFICATIONS = 1000;

    /** GitHub takes descriptions of 1,024 characters. */
    private static final int LONGEST_NAME_IN_DESCRIPTION = 150;

    private static final String HELP = "The message names the branches or versions, and what is broken. Bring the"
            + " other side into one of them and mend it there. mergescope --format html shows both sides' lines.";

    private final Report report;
    private final Wording wording;
    private final Map<String, Level> rules;
    private final Set<String> rulesOfResults = new HashSet<>();
    private final List<ObjectNode> notifications = new ArrayList<>();

    SarifReport(Report report) {
        this.report = report;
        this.wording = new Wording(report, new Pairs(report), name -> name);
        this.rules = new LinkedHashMap<>(report.context().rules());
        if (report.ran(Analysis.CONFLICTS)) {
            rules.putIfAbsent(Identity.CONFLICT, Level.ERROR);
        }
    }

    void write(Writer out) throws IOException {
        try (JsonGenerator json = Json.COMPACT.createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("$schema", SCHEMA);
            json.writeStringField("version", "2.1.0");
            json.writeArrayFieldStart("runs");
            json.writeStartObject();
            writeResults(json);
            json.writeFieldName("tool");
            Json.COMPACT.writeValue(json, Map.of("driver", driver()));
            json.writeFieldName("invocations");
            Json.COMPACT.writeValue(json, List.of(invocation()));
            json.writeEndObject();
            json.writeEndArray();
            json.writeEndObject();
        }
        out.write('\n');
    }

    /** The worst come first, and a notification counts those that do not fit. */
    private void writeResults(JsonGenerator json) throws IOException {
        Map<String, List<Finding>> results = report.findings().stream()
                .sorted(Comparator.comparing(Finding::level).reversed())
                .collect(Collectors.groupingBy(report::keyOf, LinkedHashMap::new, Collectors.toList()));
        int written = 0;
        Deflater deflater = new Deflater();
        json.writeArrayFieldStart("results");
        try (OutputStream compressed = new DeflaterOutputStream(OutputStream.nullOutputStream(), deflater)) {
            for (var result : results.entrySet()) {
                if (written == MOST_ITEMS || deflater.getBytesWritten() >= MOST_COMPRESSED_BYTES) {
                    tell(
                            Level.WARNING,
                            "Left out " + Phrases.count(results.size() - written, "result")
                                    + ", since code scanning would refuse a larger log. --format jsonl has all.");
                    break;
                }
                String text = Json.COMPACT.writeValueAsString(
                        new SarifResult(result.getValue(), report, wording).json(result.getKey()));
                compressed.write(text.getBytes(StandardCharsets.UTF_8));
                json.writeRawValue(text);
                written++;
                Finding worst = result.getValue().get(0);
                rules.putIfAbsent(Identity.of(worst).rule(), worst.level());
                rulesOfResults.add(Identity.of(worst).rule());
            }
        } finally {
            deflater.end();
        }
        json.writeEndArray();
    }

    private ObjectNode driver() {
        if (rules.size() > MOST_ITEMS) {
            rules.keySet().retainAll(rulesOfResults);
        }
        ObjectNode driver = Json.object().put("name", "mergescope");
        ArrayNode descriptors = driver.putArray("rules");
        rules.forEach((rule, level) -> descriptors
                .addObject()
                .put("id", rule)
                .putPOJO("shortDescription", SarifResult.message(descriptionOf(rule)))
                .putPOJO("fullDescription", SarifResult.message(descriptionOf(rule) + "."))
                .putPOJO("help", SarifResult.message(HELP))
                .putPOJO("defaultConfiguration", Map.of("level", level.toString())));
        return driver;
    }

    private static String descriptionOf(String rule) {
        return switch (rule) {
            case Identity.CONFLICT -> "One side of a merge builds on what the other side deletes";
            case RuleChoice.TEXT_CONFLICT -> "Git would stop at a conflict";
            case RuleChoice.CHECK_FAILS -> "A checker has a new diagnostic when these branches land";
            case CommandRuns.RULE -> "The command fails when these branches land";
            default -> "A version or merge violates " + PlainText.shortened(rule, LONGEST_NAME_IN_DESCRIPTION);
        };
    }

    private ObjectNode invocation() {
        report.context().coverage().forEach(sentence -> tell(Level.NOTE, sentence));
        report.muteRemarks().forEach(sentence -> tell(Level.NOTE, sentence));
        report.baselineRemark().ifPresent(sentence -> tell(Level.NOTE, sentence));
        report.forecast()
                .ifPresent(forecast -> tell(
                        forecast.command().filter(CommandRuns::inconclusive).isPresent() ? Level.WARNING : Level.NOTE,
                        new ForecastDigest(report).verdict(name -> name)));
        report.unjudgedBranches()
                .forEach(branch -> tell(Level.WARNING, "Could not judge " + branch.name() + ": " + branch.reason()));
        for (Branch branch : report.branches()) {
            branch.unchecked()
                    .forEach(gap -> tell(
                                    Level.WARNING,
                                    "Not checked in " + branch.name() + ": " + ForecastDigest.sentenceOn(gap))
                            .putPOJO("properties", Map.of("branch", branch.name(), "unchecked", gap)));
        }
        for (Unjudged open : report.result().unjudged()) {
            tell(
                    Level.WARNING,
                    "Could not judge " + wording.pairs(wording.pairs().numbersOf(open.merges())) + ": "
                            + open.reason());
        }
        int untold = notifications.size() - MOST_NOTIFICATIONS;
        if (untold > 0) {
            notifications.subList(MOST_NOTIFICATIONS, notifications.size()).clear();
            tell(Level.WARNING, "Left out " + Phrases.count(untold, "more notification") + ". --format html has all.");
        }
        return Json.object().put("executionSuccessful", true).putPOJO("toolExecutionNotifications", notifications);
    }

    private ObjectNode tell(Level level, String text) {
        ObjectNode notification =
                Json.object().put("level", level.toString()).putPOJO("message", SarifResult.message(text));
        notifications.add(notification);
        return notification;
    }
}
