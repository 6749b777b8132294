package dev.mergescope.internal.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mergescope.Analysis;
import dev.mergescope.Conflict;
import dev.mergescope.Finding;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.pipeline.Identity;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.Unchecked;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One JSON object of counts. */
record SummaryReport(Report report) {
    /** A finding that was split by pair or by level still counts once. */
    private record Count(long findings, long occurrences) {
        static Count of(List<? extends Finding> findings) {
            return new Count(
                    findings.stream().map(Identity::of).distinct().count(),
                    findings.stream()
                            .mapToLong(finding -> finding instanceof Violation violation
                                    ? violation.versions().size()
                                    : ((MergeFinding) finding).merges().size())
                            .sum());
        }
    }

    void write(Writer out) throws IOException {
        CheckResult result = report.result();
        ObjectNode summary = Json.object()
                .put("versions", result.versions().size())
                .put("merges", result.merges().size());
        if (report.ran(Analysis.VIOLATIONS)) {
            summary.set("violations", byRule(Violation.class, true));
        }
        if (report.ran(Analysis.CONFLICTS) || !findings(Conflict.class).isEmpty()) {
            summary.putPOJO("conflicts", Count.of(findings(Conflict.class)));
        }
        if (report.ran(Analysis.MERGES) || !findings(MergeViolation.class).isEmpty()) {
            summary.set("mergeViolations", byRule(MergeViolation.class, report.ran(Analysis.MERGES)));
        }
        long unjudged = result.unjudged().stream()
                .flatMap(open -> open.merges().stream())
                .distinct()
                .count();
        if (unjudged > 0) {
            summary.put("unjudgedMerges", unjudged);
        }
        report.forecast().ifPresent(forecast -> putBranches(summary, forecast.branches()));
        report.forecast()
                .map(Forecast::mutes)
                .filter(mutes -> !mutes.isEmpty())
                .ifPresent(mutes -> summary.put(
                        "mutedFindings",
                        mutes.stream()
                                .flatMap(mute -> mute.findings().stream())
                                .distinct()
                                .count()));
        if (!report.accepted().isEmpty()) {
            summary.put("acceptedFindings", report.acceptedCount());
        }
        Json.INDENTED.writeValue(out, summary);
        out.write('\n');
    }

    private static void putBranches(ObjectNode summary, List<Branch> branches) {
        ObjectNode statuses = summary.putObject("branches");
        for (Status status : Status.values()) {
            statuses.put(
                    status.toString(),
                    branches.stream()
                            .filter(branch -> branch.status() == status)
                            .count());
        }
        branches.stream()
                .filter(branch -> !branch.unchecked().isEmpty())
                .forEach(branch -> summary.withObjectProperty("unchecked")
                        .putPOJO(
                                branch.name(),
                                branch.unchecked().stream()
                                        .collect(Collectors.groupingBy(Unchecked::reason, Collectors.counting()))));
    }

    /** What does not run as a rule is listed only where it has findings. */
    private ObjectNode byRule(Class<? extends Finding> kind, boolean ran) {
        Map<String, List<Finding>> byRule = new LinkedHashMap<>();
        report.context().rules().keySet().stream()
                .filter(rule -> ran && !RuleChoice.WITHOUT_CYPHER.contains(rule))
                .forEach(rule -> byRule.put(rule, new ArrayList<>()));
        findings(kind)
                .forEach(finding -> byRule.computeIfAbsent(
                                Findings.ruleOf(finding).orElseThrow(), rule -> new ArrayList<>())
                        .add(finding));
        ObjectNode counts = Json.object();
        byRule.forEach((rule, findings) -> counts.putPOJO(rule, Count.of(findings)));
        return counts;
    }

    private List<Finding> findings(Class<? extends Finding> kind) {
        return report.findings().stream().filter(kind::isInstance).toList();
    }
}
