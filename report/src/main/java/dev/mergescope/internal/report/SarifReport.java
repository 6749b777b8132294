package dev.mergescope.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.MergeFinding;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.result.Branch;
import dev.mergescope.result.CommandRuns;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.roaringbitmap.RoaringBitmap;

/** SARIF 2.1.0, as GitHub's code scanning takes it. No two results share a fingerprint. */
final class SarifReport {
    private static final String SCHEMA =
            "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
    private static final int MOST_NOTIFICATIONS = 1000;
    /** GitHub takes descriptions of 1,024 characters. */
    private static final int LONGEST_NAME_IN_DESCRIPTION = 150;

    private static final String HELP =
            "The message names the branches or versions, and what each side changes. Bring the"
                    + " other side into one of them and mend it there. mergescope --format html shows both sides' lines.";

    private final Report report;
    private final JsonGenerator json;
    private final FindingGroups groups;
    private final Wording wording;
    private final Map<String, Level> rules;
    private final Set<String> rulesOfResults = new HashSet<>();

    private SarifReport(Report report, JsonGenerator json) {
        this.report = report;
        this.json = json;
        this.groups = new FindingGroups(report);
        this.wording = new Wording(report, groups);
        this.rules = new LinkedHashMap<>(report.rules());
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
        if (report.analyses().contains(Analysis.CONFLICTS)) {
            rules.putIfAbsent(Identity.CONFLICT, Level.ERROR);
        }
        json.writeStartObject();
        int leftOut = writeResults();
        writeTool();
        writeInvocation(leftOut);
        json.writeEndObject();
    }

    /** The worst come first. Gives the number of those that do not fit. */
    private int writeResults() throws IOException {
        Map<String, List<Finding>> results = new LinkedHashMap<>();
        report.findings().stream()
                .sorted(Comparator.comparing(Finding::level).reversed())
                .forEach(finding -> results.computeIfAbsent(fingerprintOf(finding), key -> new ArrayList<>())
                        .add(finding));
        json.writeArrayFieldStart("results");
        try (SarifBudget budget = new SarifBudget()) {
            for (var result : results.entrySet()) {
                if (!budget.hasRoom()) {
                    break;
                }
                List<Finding> parts = result.getValue();
                StringWriter text = new StringWriter();
                try (JsonGenerator one = Json.compact(text)) {
                    new SarifResult(result.getKey(), parts, sentence(parts), report).write(one);
                }
                budget.count(text.toString());
                json.writeRawValue(text.toString());
                String rule = Identity.of(parts.get(0)).rule();
                rules.putIfAbsent(rule, parts.get(0).level());
                rulesOfResults.add(rule);
            }
            json.writeEndArray();
            return results.size() - budget.results();
        }
    }

    /** A check has one result for a finding, however many pairs have it. A forecast has one for each set of branches. */
    private String fingerprintOf(Finding finding) {
        Identity identity = Identity.of(finding);
        List<String> subject = new ArrayList<>(identity.subject());
        report.forecast()
                .ifPresent(forecast ->
                        forecast.branchesOf(finding).stream().sorted().forEach(subject::add));
        return new Identity(identity.kind(), identity.rule(), subject, Map.of()).fingerprint();
    }

    private void writeTool() throws IOException {
        if (rules.size() > SarifBudget.MOST_ITEMS) {
            rules.keySet().retainAll(rulesOfResults);
        }
        json.writeObjectFieldStart("tool");
        json.writeObjectFieldStart("driver");
        json.writeStringField("name", "mergescope");
        json.writeArrayFieldStart("rules");
        for (var rule : rules.entrySet()) {
            json.writeStartObject();
            json.writeStringField("id", rule.getKey());
            SarifResult.writeMessage(json, "shortDescription", descriptionOf(rule.getKey()));
            SarifResult.writeMessage(json, "fullDescription", descriptionOf(rule.getKey()) + ".");
            SarifResult.writeMessage(json, "help", HELP);
            json.writeObjectFieldStart("defaultConfiguration");
            json.writeStringField("level", rule.getValue().toString());
            json.writeEndObject();
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeEndObject();
    }

    private static String descriptionOf(String rule) {
        return switch (rule) {
            case Identity.CONFLICT -> "One side of a merge builds on what the other side deletes";
            case RuleChoice.TEXT_CONFLICT -> "Git would stop at a conflict";
            case CommandRuns.RULE -> "The command fails when these branches land";
            default -> "A version or merge violates " + SarifResult.shortened(rule, LONGEST_NAME_IN_DESCRIPTION);
        };
    }

    private void writeInvocation(int leftOut) throws IOException {
        json.writeArrayFieldStart("invocations");
        json.writeStartObject();
        json.writeBooleanField("executionSuccessful", true);
        json.writeArrayFieldStart("toolExecutionNotifications");
        for (String sentence : report.lookedAt()) {
            writeNotification(Level.NOTE, sentence);
        }
        for (Unjudged group :
                report.unjudged().stream().limit(MOST_NOTIFICATIONS).toList()) {
            String pairs = wording.pairs(groups.pairs().numbersOf(group.merges()));
            writeNotification(Level.WARNING, "Could not judge " + pairs + ": " + group.reason());
        }
        if (report.forecast().isPresent()) {
            writeNotifications(report.forecast().get());
        }
        if (leftOut > 0) {
            writeNotification(
                    Level.WARNING,
                    "Left out " + Phrases.count(leftOut, "result")
                            + ", since code scanning would refuse a larger log. --format jsonl has all.");
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeEndArray();
    }

    private void writeNotifications(Forecast forecast) throws IOException {
        ForecastDigest digest = new ForecastDigest(forecast, report, name -> name);
        boolean inconclusive =
                forecast.command().filter(CommandRuns::inconclusive).isPresent();
        writeNotification(inconclusive ? Level.WARNING : Level.NOTE, digest.verdict());
        for (Branch branch : digest.with(Branch.Status.UNJUDGED)) {
            writeNotification(Level.WARNING, "Could not judge " + branch.name() + ": " + branch.reason());
        }
    }

    private void writeNotification(Level level, String text) throws IOException {
        json.writeStartObject();
        json.writeStringField("level", level.toString());
        SarifResult.writeMessage(json, "message", text);
        json.writeEndObject();
    }

    private String sentence(List<Finding> parts) {
        if (parts.get(0) instanceof Violation violation) {
            return wording.versions(violation.versions()) + ": " + wording.sentence(violation);
        }
        var worst = (MergeFinding) parts.get(0);
        if (report.forecast().isPresent()) {
            Forecast forecast = report.forecast().get();
            return String.join(" + ", forecast.branchesOf(worst)) + " on "
                    + forecast.trunk().label() + ": " + worst.message();
        }
        int first = groups.pairs().numberOf(worst.merges().get(0));
        var others = new RoaringBitmap();
        parts.stream()
                .filter(part -> part.level() == worst.level())
                .forEach(part -> others.or(groups.pairs().numbersOf(((MergeFinding) part).merges())));
        others.remove(first);
        return wording.pair(first) + ": " + wording.sentence(worst, first)
                + (others.isEmpty() ? "" : "; likewise " + wording.pairs(others));
    }
}
