package dev.mergescope.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.MergeFinding;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.pipeline.Identity;
import dev.mergescope.result.Branch;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;

/**
 * One result of a SARIF log.
 *
 * @param parts the findings that share its fingerprint, the worst first
 */
record SarifResult(List<Finding> parts, Report report, Wording wording) {
    /** GitHub keeps no more of a result. */
    private static final int MOST_LOCATIONS = 100;

    private static final int MOST_OCCURRENCES = 10_000;
    private static final int MOST_PLACES_IN_MESSAGE = 3;
    private static final int LONGEST_MESSAGE = 4000;

    private record Occurrence(String left, String right, String base, String level) {}

    /** The caption says whose place it is. */
    private record Shown(Location place, String caption, boolean exact) {}

    ObjectNode json(String fingerprint) {
        Finding worst = parts.get(0);
        Identity identity = Identity.of(worst);
        ObjectNode result = Json.object()
                .put("ruleId", identity.rule())
                .put("level", worst.level().toString());
        List<String> elsewhere = new ArrayList<>();
        putLocations(result, placesOf(worst, elsewhere));
        result.putPOJO(
                "message",
                message(sentence()
                        + (elsewhere.isEmpty()
                                ? ""
                                : elsewhere.stream()
                                        .limit(MOST_PLACES_IN_MESSAGE)
                                        .collect(Collectors.joining(", ", ". Not in this commit: ", "")))));
        // GitHub reads only the second. Left to itself it hashes the line, and takes two results there for one.
        result.putObject("partialFingerprints")
                .put("mergescope/v1", fingerprint)
                .put("primaryLocationLineHash", fingerprint + ":1");
        ObjectNode properties = result.putObject("properties").put("kind", identity.kind());
        report.forecast().ifPresent(forecast -> {
            List<String> names = forecast.branchesOf(worst);
            properties.putPOJO("branches", names);
            for (Branch branch : forecast.branches()) {
                Map<String, String> details = report.version(branch.commit()).details();
                if (names.contains(branch.name())) {
                    properties.withObjectProperty("authors").put(branch.name(), details.get("author"));
                    properties.withObjectProperty("subjects").put(branch.name(), details.get("subject"));
                }
            }
        });
        if (ForecastDigest.isOwn(worst)) {
            properties.put("own", true);
        }
        List<Object> occurrences = parts.stream()
                .flatMap(SarifResult::occurrencesOf)
                .distinct()
                .limit(MOST_OCCURRENCES + 1)
                .toList();
        properties.putPOJO(
                worst instanceof Violation ? "versions" : "merges",
                occurrences.stream().limit(MOST_OCCURRENCES).toList());
        if (occurrences.size() > MOST_OCCURRENCES) {
            properties.put("truncated", true);
        }
        return result;
    }

    private String sentence() {
        if (!(parts.get(0) instanceof MergeFinding worst)) {
            Violation violation = (Violation) parts.get(0);
            return wording.versions(violation.versions()) + ": " + Wording.placed(violation);
        }
        if (report.forecast().isPresent()) {
            return ForecastDigest.title(worst, report.forecast().get(), name -> name) + ": " + worst.message();
        }
        int first = wording.pairs().numberOf(worst.merges().get(0));
        RoaringBitmap others = RoaringBitmap.or(parts.stream()
                .filter(part -> part.level() == worst.level())
                .map(part -> wording.pairs().numbersOf(((MergeFinding) part).merges()))
                .iterator());
        others.remove(first);
        return wording.pair(first) + ": " + wording.sentence(worst, first)
                + (others.isEmpty() ? "" : "; likewise " + wording.pairs(others));
    }

    private static Stream<Object> occurrencesOf(Finding part) {
        return part instanceof MergeFinding inMerges
                ? inMerges.merges().stream()
                        .map(merge -> new Occurrence(
                                merge.left(),
                                merge.right(),
                                merge.base(),
                                part.level().toString()))
                : ((Violation) part).versions().stream().map(name -> name);
    }

    /** The places in the uploaded commit, the exact ones first. Those that it lacks are added to {@code elsewhere}. */
    private List<Shown> placesOf(Finding finding, List<String> elsewhere) {
        Optional<UploadedCommit> uploaded = report.commits().uploaded();
        List<Shown> shown = new ArrayList<>();
        for (Location place : finding.locations().stream().limit(MOST_LOCATIONS).toList()) {
            Optional<UploadedCommit.Counterpart> there = uploaded.isEmpty()
                    ? Optional.of(new UploadedCommit.Counterpart(place, true))
                    : uploaded.get().counterpartOf(place);
            String side = report.label(place.version());
            String by = report.authorOf(place).map(author -> ", by " + author).orElse("");
            there.ifPresent(found -> shown.add(new Shown(found.place(), "In " + side + by, found.exact())));
            if (there.filter(UploadedCommit.Counterpart::exact).isEmpty()
                    && !report.refs(place.version()).isEmpty()) {
                elsewhere.add(place.path() + ":" + place.line() + " in " + side + by);
            }
        }
        shown.sort(Comparator.comparing(place -> !place.exact()));
        // A side's place and its base's often come to one line of the uploaded commit.
        Set<Location> seen = new HashSet<>();
        shown.removeIf(place -> !seen.add(place.place()));
        if (shown.isEmpty()) {
            uploaded.flatMap(UploadedCommit::standIn)
                    .ifPresent(place -> shown.add(new Shown(place, "The finding has no place in this commit", false)));
        }
        return shown;
    }

    private void putLocations(ObjectNode result, List<Shown> places) {
        ObjectNode first = result.putArray("locations").addObject();
        ArrayNode related = result.putArray("relatedLocations");
        for (int id = 0; id < places.size(); id++) {
            Location place = places.get(id).place();
            String uri = URLEncoder.encode(place.path(), StandardCharsets.UTF_8)
                    .replace("+", "%20")
                    .replace("%2F", "/");
            (id == 0 ? first : related.addObject().put("id", id))
                    .putPOJO("message", message(places.get(id).caption()))
                    .putObject("physicalLocation")
                    .putPOJO("artifactLocation", Map.of("uri", uri, "uriBaseId", "%SRCROOT%"))
                    .putPOJO("region", Map.of("startLine", Math.max(1, place.line())));
        }
        ArrayNode logical = first.putArray("logicalLocations");
        Findings.elementsOf(parts.get(0)).stream()
                .distinct()
                .limit(MOST_LOCATIONS)
                .forEach(id -> logical.addObject().put("fullyQualifiedName", id));
    }

    /** In a SARIF message, braces mark a placeholder and {@code [text](target)} is a link. */
    static Map<String, String> message(String text) {
        String plain = PlainText.escape(PlainText.shortened(text, LONGEST_MESSAGE));
        return Map.of("text", plain.replace("{", "{{").replace("}", "}}").replace("](", "] ("));
    }
}
