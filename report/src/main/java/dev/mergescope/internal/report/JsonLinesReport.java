package dev.mergescope.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mergescope.Conflict;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.pipeline.Identity;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.MuteResult;
import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One line of JSON for each branch of a forecast, and for each finding. */
record JsonLinesReport(Report report, Writer out) {
    static final String MUTE = "mute";

    void write() throws IOException {
        if (report.forecast().isPresent()) {
            writeBranches(report.forecast().get());
        }
        Set<Merge> farApart = new HashSet<>(report.farApart());
        for (Finding finding : report.findings()) {
            write(withMakers(lineOf(finding, farApart), finding));
        }
        for (MuteResult mute : report.forecast().map(Forecast::mutes).orElse(List.of())) {
            write(Json.object().put("kind", MUTE).setAll(Json.of(mute)));
        }
    }

    private ObjectNode withMakers(ObjectNode line, Finding finding) {
        if (report.forecast().isPresent() && !finding.locations().isEmpty()) {
            ArrayNode places = line.putArray("locations");
            for (Location location : finding.locations()) {
                ObjectNode place = Json.of(location);
                report.makerOf(location).ifPresent(commit -> place.put("commit", commit));
                report.authorOf(location).ifPresent(author -> place.put("author", author));
                places.add(place);
            }
        }
        return line;
    }

    private void write(ObjectNode line) throws IOException {
        Json.COMPACT.writeValue(out, line);
        out.write('\n');
    }

    /** For one branch, those that its findings name are listed too. */
    private void writeBranches(Forecast forecast) throws IOException {
        Set<String> listed =
                report.branches().stream().map(Branch::name).collect(Collectors.toCollection(HashSet::new));
        report.findings().forEach(finding -> listed.addAll(forecast.branchesOf(finding)));
        for (Branch branch : forecast.branches()) {
            if (listed.contains(branch.name())) {
                write(lineOf(branch, forecast));
            }
        }
    }

    private ObjectNode lineOf(Branch branch, Forecast forecast) {
        ObjectNode line = Json.object()
                .put("kind", Identity.BRANCH)
                .put("name", branch.name())
                .put("commit", branch.commit())
                .put("status", branch.status().toString());
        branch.position().ifPresent(position -> line.put("position", position));
        putUnlessEmpty(line, "otherNames", branch.otherNames());
        putUnlessEmpty(line, "blockedBy", branch.blockedBy());
        if (!branch.reason().isEmpty()) {
            line.put("reason", branch.reason());
        }
        line.put("trunk", forecast.trunkOf(branch.name()).label());
        Map<String, String> details = report.version(branch.commit()).details();
        Stream.of("author", "subject").filter(details::containsKey).forEach(key -> line.put(key, details.get(key)));
        putUnlessEmpty(line, "unchecked", branch.unchecked());
        return line;
    }

    private ObjectNode lineOf(Finding finding, Set<Merge> farApart) {
        return lineOf(finding, line -> {
            if (finding instanceof MergeFinding inMerges) {
                putRefs(line, inMerges.merges());
            }
            report.forecast().ifPresent(forecast -> line.putPOJO("branches", forecast.branchesOf(finding)));
            if (finding instanceof MergeFinding inMerges
                    && farApart.contains(inMerges.merges().get(0))) {
                line.put("judgedFurther", false);
            }
        });
    }

    /** {@code further} adds what the report at hand knows besides. */
    static ObjectNode lineOf(Finding finding, Consumer<ObjectNode> further) {
        Identity identity = Identity.of(finding);
        ObjectNode line = Json.object()
                .put("kind", identity.kind())
                .put("level", finding.level().toString())
                .put("message", finding.message());
        if (finding instanceof Conflict conflict) {
            if (conflict.insertion() instanceof Conflict.NewEdge inserted) {
                line.put("edge", inserted.edge().id());
            } else if (conflict.insertion() instanceof Conflict.NewValue inserted) {
                line.put("attribute", inserted.attribute()).putPOJO("value", inserted.value());
            }
            line.put("node", conflict.node());
        } else {
            line.put("rule", identity.rule())
                    .putPOJO("elements", Findings.elementsOf(finding))
                    .putPOJO("match", identity.match());
        }
        if (finding instanceof MergeViolation violation && violation.attribute() != null) {
            line.put("attribute", violation.attribute());
        }
        if (finding instanceof Violation violation) {
            line.putPOJO("versions", violation.versions());
        } else {
            line.putPOJO("merges", ((MergeFinding) finding).merges());
        }
        further.accept(line);
        if (ForecastDigest.isOwn(finding)) {
            line.put("own", true);
        }
        putUnlessEmpty(line, "locations", finding.locations());
        return line.put("fingerprint", identity.fingerprint());
    }

    /** The branch names are how a baseline knows a pair again once its versions have moved on. */
    private void putRefs(ObjectNode line, List<Merge> merges) {
        Set<String> sides = new LinkedHashSet<>();
        merges.forEach(merge -> sides.addAll(Pair.sidesOf(merge)));
        sides.removeIf(side -> report.refs(side).isEmpty());
        sides.forEach(side -> line.withObjectProperty("refs").putPOJO(side, report.refs(side)));
    }

    static void putUnlessEmpty(ObjectNode line, String field, List<?> items) {
        if (!items.isEmpty()) {
            line.putPOJO(field, items);
        }
    }
}
