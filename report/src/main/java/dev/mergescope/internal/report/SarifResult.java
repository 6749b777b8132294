package dev.mergescope.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.rules.Level;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One result of a SARIF log.
 *
 * @param parts the findings that share the fingerprint, the worst first
 */
record SarifResult(String fingerprint, List<Finding> parts, String sentence, Report report) {
    private static final int MOST_OCCURRENCES = 10_000;
    private static final int MOST_ELEMENTS = 100;
    private static final int MOST_PLACES_IN_MESSAGE = 3;
    private static final int LONGEST_MESSAGE = 4000;

    private record Occurrence(Merge merge, Level level) {}

    void write(JsonGenerator json) throws IOException {
        Finding worst = parts.get(0);
        Identity identity = Identity.of(worst);
        SarifPlaces places = SarifPlaces.of(worst.locations(), report);
        json.writeStartObject();
        json.writeStringField("ruleId", identity.rule());
        json.writeStringField("level", worst.level().toString());
        writeMessage(json, "message", sentence + placesElsewhere(places));
        writeLocations(json, places.shown());
        json.writeObjectFieldStart("partialFingerprints");
        json.writeStringField("mergescope/v1", fingerprint);
        // GitHub reads only this one. Left to itself it hashes the line, and takes two results there for one.
        json.writeStringField("primaryLocationLineHash", fingerprint + ":1");
        json.writeEndObject();
        json.writeObjectFieldStart("properties");
        json.writeStringField("kind", identity.kind());
        if (report.forecast().isPresent()) {
            Json.writeStrings(json, "branches", report.forecast().get().branchesOf(worst));
        }
        writeOccurrences(json);
        json.writeEndObject();
        json.writeEndObject();
    }

    private String placesElsewhere(SarifPlaces places) {
        return places.elsewhere().isEmpty()
                ? ""
                : places.elsewhere().stream()
                        .limit(MOST_PLACES_IN_MESSAGE)
                        .map(place -> place.path() + ":" + place.line() + " in " + report.label(place.version()))
                        .collect(Collectors.joining(", ", ". Not in this commit: ", ""));
    }

    private void writeOccurrences(JsonGenerator json) throws IOException {
        int all;
        if (parts.get(0) instanceof Violation) {
            List<String> versions = parts.stream()
                    .flatMap(part -> ((Violation) part).versions().stream())
                    .distinct()
                    .toList();
            all = versions.size();
            Json.writeStrings(json, "versions", versions.subList(0, Math.min(versions.size(), MOST_OCCURRENCES)));
        } else {
            List<Occurrence> merges = parts.stream()
                    .flatMap(part ->
                            ((MergeFinding) part).merges().stream().map(merge -> new Occurrence(merge, part.level())))
                    .distinct()
                    .limit(MOST_OCCURRENCES + 1)
                    .toList();
            all = merges.size();
            json.writeArrayFieldStart("merges");
            for (Occurrence occurrence : merges.subList(0, Math.min(merges.size(), MOST_OCCURRENCES))) {
                json.writeStartObject();
                json.writeStringField("left", occurrence.merge().left());
                json.writeStringField("right", occurrence.merge().right());
                json.writeStringField("base", occurrence.merge().base());
                json.writeStringField("level", occurrence.level().toString());
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        if (all > MOST_OCCURRENCES) {
            json.writeBooleanField("truncated", true);
        }
    }

    private void writeLocations(JsonGenerator json, List<SarifPlaces.Shown> places) throws IOException {
        json.writeArrayFieldStart("locations");
        json.writeStartObject();
        if (!places.isEmpty()) {
            writePlace(json, places.get(0));
        }
        json.writeArrayFieldStart("logicalLocations");
        for (String id : Findings.elementsOf(parts.get(0)).stream()
                .distinct()
                .limit(MOST_ELEMENTS)
                .toList()) {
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
            writePlace(json, places.get(id));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writePlace(JsonGenerator json, SarifPlaces.Shown shown) throws IOException {
        Location place = shown.place();
        writeMessage(json, "message", shown.caption());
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
    static void writeMessage(JsonGenerator json, String field, String text) throws IOException {
        json.writeObjectFieldStart(field);
        json.writeStringField(
                "text",
                PlainText.escape(shortened(text, LONGEST_MESSAGE))
                        .replace("{", "{{")
                        .replace("}", "}}")
                        .replace("](", "] ("));
        json.writeEndObject();
    }

    static String shortened(String text, int most) {
        return text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most)) + "…";
    }
}
