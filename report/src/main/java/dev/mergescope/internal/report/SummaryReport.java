package dev.mergescope.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.Forecast;
import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** One JSON object of counts. */
final class SummaryReport {

    private final Map<String, Count> violations = new LinkedHashMap<>();
    private final Count conflicts = new Count();
    private final Map<String, Count> mergeViolations = new LinkedHashMap<>();

    private SummaryReport(Report report) {
        for (String rule : report.rules().keySet()) {
            // These do not run as rules, so they are listed only where they have findings.
            if (!RuleChoice.WITHOUT_CYPHER.contains(rule)) {
                violations.put(rule, new Count());
                mergeViolations.put(rule, new Count());
            }
        }
        report.findings().forEach(finding -> countOf(finding).add(finding));
    }

    static void write(Report report, Writer out) throws IOException {
        var summary = new SummaryReport(report);
        try (JsonGenerator json = Json.indented(out)) {
            json.writeStartObject();
            json.writeNumberField("versions", report.versions().size());
            json.writeNumberField("merges", report.merges().size());
            if (report.analyses().contains(Analysis.VIOLATIONS)) {
                writeByRule(json, "violations", summary.violations);
            }
            if (report.analyses().contains(Analysis.CONFLICTS) || summary.conflicts.occurrences > 0) {
                summary.conflicts.write(json, "conflicts");
            }
            if (!report.analyses().contains(Analysis.MERGES)) {
                summary.mergeViolations.values().removeIf(count -> count.occurrences == 0);
            }
            if (report.analyses().contains(Analysis.MERGES) || !summary.mergeViolations.isEmpty()) {
                writeByRule(json, "mergeViolations", summary.mergeViolations);
            }
            long unjudged = report.unjudged().stream()
                    .flatMap(group -> group.merges().stream())
                    .distinct()
                    .count();
            if (unjudged > 0) {
                json.writeNumberField("unjudgedMerges", unjudged);
            }
            if (report.forecast().isPresent()) {
                writeStatuses(json, report.forecast().get());
            }
            if (!report.accepted().isEmpty()) {
                json.writeNumberField("acceptedFindings", report.acceptedCount());
            }
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void writeStatuses(JsonGenerator json, Forecast forecast) throws IOException {
        json.writeObjectFieldStart("branches");
        for (Status status : Status.values()) {
            json.writeNumberField(
                    status.toString(),
                    forecast.branches().stream()
                            .filter(branch -> branch.status() == status)
                            .count());
        }
        json.writeEndObject();
    }

    private Count countOf(Finding finding) {
        if (finding instanceof Violation violation) {
            return violations.computeIfAbsent(violation.rule(), rule -> new Count());
        }
        if (finding instanceof MergeViolation violation) {
            return mergeViolations.computeIfAbsent(violation.rule(), rule -> new Count());
        }
        return conflicts;
    }

    private static void writeByRule(JsonGenerator json, String field, Map<String, Count> counts) throws IOException {
        json.writeObjectFieldStart(field);
        for (var count : counts.entrySet()) {
            count.getValue().write(json, count.getKey());
        }
        json.writeEndObject();
    }

    /** A finding that was split by pair or by level still counts once. */
    private static final class Count {
        private final Set<Identity> findings = new HashSet<>();
        private long occurrences;

        void add(Finding finding) {
            findings.add(Identity.of(finding));
            occurrences += finding instanceof Violation violation
                    ? violation.versions().size()
                    : ((MergeFinding) finding).merges().size();
        }

        void write(JsonGenerator json, String field) throws IOException {
            json.writeObjectFieldStart(field);
            json.writeNumberField("findings", findings.size());
            json.writeNumberField("occurrences", occurrences);
            json.writeEndObject();
        }
    }
}
