package dev.mergescope.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.mergescope.Conflict;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.Unjudged;
import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One line of JSON for each finding. */
final class JsonLinesReport {
    private final Report report;
    private final JsonGenerator json;

    private final Set<Merge> notJudgedFurther = new HashSet<>();

    private JsonLinesReport(Report report, JsonGenerator json) {
        report.unjudged().stream()
                .filter(open -> open.reason().equals(Unjudged.TOO_MANY_TEXT_CONFLICTS))
                .forEach(open -> notJudgedFurther.addAll(open.merges()));
        this.report = report;
        this.json = json;
    }

    static void write(Report report, Writer out) throws IOException {
        try (JsonGenerator json = Json.compact(out)) {
            var lines = new JsonLinesReport(report, json);
            if (report.forecast().isPresent()) {
                lines.writeBranches(report.forecast().get());
            }
            for (Finding finding : report.findings()) {
                lines.writeLine(finding);
            }
        }
    }

    /** For one branch, those that its findings name are listed too. */
    private void writeBranches(Forecast forecast) throws IOException {
        Set<String> involved = report.findings().stream()
                .flatMap(finding -> forecast.branchesOf(finding).stream())
                .collect(Collectors.toSet());
        for (Branch branch : forecast.branches()) {
            if (forecast.focus().map(branch.name()::equals).orElse(true) || involved.contains(branch.name())) {
                writeBranch(branch);
            }
        }
    }

    private void writeBranch(Branch branch) throws IOException {
        json.writeStartObject();
        json.writeStringField("kind", Identity.BRANCH);
        json.writeStringField("name", branch.name());
        json.writeStringField("commit", branch.commit());
        json.writeStringField("status", branch.status().toString());
        if (branch.position().isPresent()) {
            json.writeNumberField("position", branch.position().getAsInt());
        }
        if (!branch.otherNames().isEmpty()) {
            Json.writeStrings(json, "otherNames", branch.otherNames());
        }
        if (!branch.blockedBy().isEmpty()) {
            Json.writeStrings(json, "blockedBy", branch.blockedBy());
        }
        if (!branch.reason().isEmpty()) {
            json.writeStringField("reason", branch.reason());
        }
        json.writeEndObject();
        json.writeRaw('\n');
    }

    private void writeLine(Finding finding) throws IOException {
        Identity identity = Identity.of(finding);
        json.writeStartObject();
        json.writeStringField("kind", identity.kind());
        json.writeStringField("level", finding.level().toString());
        json.writeStringField("message", finding.message());
        if (finding instanceof Violation violation) {
            writeMatch(violation.rule(), violation.elements(), violation.match());
            Json.writeStrings(json, "versions", violation.versions());
        } else if (finding instanceof MergeViolation violation) {
            writeMatch(violation.rule(), violation.elements(), violation.match());
            if (violation.attribute() != null) {
                json.writeStringField("attribute", violation.attribute());
            }
            writeMerges(violation);
        } else if (finding instanceof Conflict conflict) {
            writeInsertion(conflict.insertion());
            json.writeStringField("node", conflict.node());
            writeMerges(conflict);
        }
        if (report.forecast().isPresent()) {
            Json.writeStrings(json, "branches", report.forecast().get().branchesOf(finding));
        }
        if (finding instanceof MergeFinding inMerges
                && notJudgedFurther.contains(inMerges.merges().get(0))) {
            json.writeBooleanField("judgedFurther", false);
        }
        writeLocations(finding.locations());
        json.writeStringField("fingerprint", identity.fingerprint());
        json.writeEndObject();
        json.writeRaw('\n');
    }

    private void writeMatch(String rule, List<String> elements, Map<String, String> match) throws IOException {
        json.writeStringField("rule", rule);
        Json.writeStrings(json, "elements", elements);
        json.writeObjectFieldStart("match");
        for (var binding : new TreeMap<>(match).entrySet()) {
            json.writeStringField(binding.getKey(), binding.getValue());
        }
        json.writeEndObject();
    }

    private void writeInsertion(Conflict.Insertion insertion) throws IOException {
        if (insertion instanceof Conflict.NewEdge inserted) {
            json.writeStringField("edge", inserted.edge().id());
        } else if (insertion instanceof Conflict.NewValue inserted) {
            json.writeStringField("attribute", inserted.attribute());
            json.writePOJOField("value", inserted.value());
        }
    }

    private void writeMerges(MergeFinding finding) throws IOException {
        Set<String> sides = new LinkedHashSet<>();
        json.writeArrayFieldStart("merges");
        for (Merge merge : finding.merges()) {
            json.writeStartObject();
            json.writeStringField("left", merge.left());
            json.writeStringField("right", merge.right());
            json.writeStringField("base", merge.base());
            json.writeEndObject();
            sides.add(merge.left());
            sides.add(merge.right());
        }
        json.writeEndArray();
        writeRefs(sides);
    }

    /** The branch names are how a baseline knows a pair again once its versions have moved on. */
    private void writeRefs(Set<String> sides) throws IOException {
        sides.removeIf(side -> report.refs(side).isEmpty());
        if (sides.isEmpty()) {
            return;
        }
        json.writeObjectFieldStart("refs");
        for (String side : sides) {
            Json.writeStrings(json, side, report.refs(side));
        }
        json.writeEndObject();
    }

    private void writeLocations(List<Location> locations) throws IOException {
        if (locations.isEmpty()) {
            return;
        }
        json.writeArrayFieldStart("locations");
        for (Location location : locations) {
            json.writeStartObject();
            json.writeStringField("version", location.version());
            json.writeStringField("path", location.path());
            json.writeNumberField("line", location.line());
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
