package dev.mergescope.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.Version;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Unjudged;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.roaringbitmap.RoaringBitmap;

/** What the page's script reads. Versions and pairs are numbers, and a set of them is a list of runs. */
final class HtmlData {
    private static final int LONGEST_SOURCE_LINE = 400;

    private final Report report;
    private final JsonGenerator json;
    private final FindingGroups groups;
    private final Map<String, Integer> versions = new LinkedHashMap<>();
    private final Map<String, String> labels = new LinkedHashMap<>();

    HtmlData(Report report, JsonGenerator json) {
        this.report = report;
        this.json = json;
        this.groups = new FindingGroups(report);
        report.versions().forEach(version -> numberOf(version.name()));
    }

    void write() throws IOException {
        json.writeStartObject();
        Optional<ForecastDigest> digest =
                report.forecast().map(forecast -> new ForecastDigest(forecast, report, UnaryOperator.identity()));
        writeText("total", digest.map(ForecastDigest::verdict).orElseGet(() -> new Wording(report, groups).total()));
        writeTexts("lookedAt", digest.map(ForecastDigest::closingSentences).orElse(report.lookedAt()));
        if (digest.isPresent()) {
            writeForecast(digest.get());
        }
        json.writeArrayFieldStart("analyses");
        for (Analysis analysis : Analysis.values()) {
            if (report.analyses().contains(analysis)) {
                json.writeString(analysis.name().toLowerCase(Locale.ROOT));
            }
        }
        json.writeEndArray();
        json.writeArrayFieldStart("findings");
        for (Finding finding : report.findings()) {
            writeFinding(finding, false);
        }
        for (Finding finding : report.accepted()) {
            writeFinding(finding, true);
        }
        json.writeEndArray();
        writeUnjudged();
        writePairs();
        writeVersions();
        json.writeEndObject();
    }

    private void writeForecast(ForecastDigest digest) throws IOException {
        Map<String, String> why = new HashMap<>();
        digest.obstacles().forEach(obstacle -> why.put(obstacle.branch().name(), obstacle.clause()));
        json.writeObjectFieldStart("forecast");
        json.writeNumberField("trunk", numberOf(digest.forecast().trunk().name()));
        json.writeArrayFieldStart("branches");
        for (Branch branch : digest.forecast().branches()) {
            json.writeStartObject();
            writeText("name", branch.name());
            json.writeStringField("status", branch.status().toString());
            json.writeNumberField("position", branch.position().orElse(0));
            json.writeNumberField("version", versions.getOrDefault(branch.commit(), -1));
            writeTexts("blockedBy", branch.blockedBy());
            writeText("why", digest.errorOf(branch).orElse(why.getOrDefault(branch.name(), "")));
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void writeFinding(Finding finding, boolean accepted) throws IOException {
        json.writeStartObject();
        json.writeStringField("level", finding.level().toString());
        writeText("rule", Identity.of(finding).rule());
        json.writeBooleanField("accepted", accepted);
        writeTexts("elements", Findings.elementsOf(finding));
        if (finding instanceof Violation violation) {
            writeText("message", violation.message());
            writeRuns(
                    "versions",
                    RoaringBitmap.bitmapOf(violation.versions().stream()
                            .mapToInt(this::numberOf)
                            .toArray()));
        } else if (finding instanceof MergeFinding inMerges) {
            PairOutcome verdict = accepted ? PairOutcome.ACCEPTED : PairOutcome.of(inMerges);
            json.writeStringField("verdict", verdict.name().toLowerCase(Locale.ROOT));
            writeSentences(inMerges);
        }
        json.writeArrayFieldStart("places");
        for (Location location : finding.locations()) {
            writePlace(location);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    /** Most sentences of a finding differ only in the versions they name, so each is stored once, with gaps. */
    private void writeSentences(MergeFinding finding) throws IOException {
        Map<String, RoaringBitmap> sentences = new LinkedHashMap<>();
        var seen = new RoaringBitmap();
        for (Merge merge : finding.merges()) {
            int pair = groups.pairs().numberOf(merge);
            if (seen.checkedAdd(pair)) {
                String sentence = PlainText.escape(report.sentence().apply(finding, merge));
                if (groups.pairs().hasSeveralBases(pair)) {
                    sentence += " (base " + label(merge.base()) + ")";
                }
                sentences
                        .computeIfAbsent(
                                withGaps(sentence, groups.pairs().firstMerge(pair)), key -> new RoaringBitmap())
                        .add(pair);
            }
        }
        json.writeArrayFieldStart("sentences");
        for (var sentence : sentences.entrySet()) {
            json.writeStartObject();
            json.writeStringField("text", sentence.getKey());
            writeRuns("pairs", sentence.getValue());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** The gaps are control characters, which escaped text does not have. One label may be part of the other. */
    private String withGaps(String sentence, Merge merge) {
        String left = label(merge.left());
        String right = label(merge.right());
        return left.length() >= right.length()
                ? sentence.replace(left, "\1").replace(right, "\2")
                : sentence.replace(right, "\2").replace(left, "\1");
    }

    private void writePlace(Location location) throws IOException {
        json.writeStartObject();
        json.writeNumberField("version", numberOf(location.version()));
        writeText("path", location.path());
        json.writeNumberField("line", location.line());
        String source = report.sourceLine().apply(location).orElse("").strip().replace('\t', ' ');
        writeText(
                "source",
                source.length() > LONGEST_SOURCE_LINE ? source.substring(0, LONGEST_SOURCE_LINE) + "…" : source);
        json.writeEndObject();
    }

    private void writeUnjudged() throws IOException {
        json.writeArrayFieldStart("unjudged");
        for (Unjudged group : report.unjudged()) {
            json.writeStartObject();
            writeText("reason", group.reason());
            writeRuns("pairs", groups.pairs().numbersOf(group.merges()));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** Three numbers a pair: left, right and base, which is -1 if there are several. */
    private void writePairs() throws IOException {
        json.writeArrayFieldStart("pairs");
        for (int pair = 0; pair < groups.pairs().size(); pair++) {
            Merge merge = groups.pairs().firstMerge(pair);
            json.writeNumber(numberOf(merge.left()));
            json.writeNumber(numberOf(merge.right()));
            json.writeNumber(groups.pairs().hasSeveralBases(pair) ? -1 : numberOf(merge.base()));
        }
        json.writeEndArray();
    }

    /** The checked versions, then the others that were named on the way. */
    private void writeVersions() throws IOException {
        json.writeNumberField("checkedVersions", report.versions().size());
        json.writeArrayFieldStart("versions");
        for (String name : versions.keySet()) {
            Version version = report.version(name);
            json.writeStartObject();
            json.writeStringField("label", label(name));
            writeTexts("refs", version.refs());
            for (String detail : List.of("commit", "author", "date", "subject")) {
                writeText(detail, version.details().getOrDefault(detail, ""));
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** The first and the last number of each run. */
    private void writeRuns(String field, RoaringBitmap numbers) throws IOException {
        json.writeArrayFieldStart(field);
        for (long first = numbers.nextValue(0); first >= 0; ) {
            long end = numbers.nextAbsentValue((int) first);
            json.writeNumber(first);
            json.writeNumber(end - 1);
            first = numbers.nextValue((int) end);
        }
        json.writeEndArray();
    }

    private void writeText(String field, String text) throws IOException {
        json.writeStringField(field, PlainText.escape(text));
    }

    private void writeTexts(String field, List<String> texts) throws IOException {
        Json.writeStrings(json, field, texts.stream().map(PlainText::escape).toList());
    }

    private String label(String version) {
        return labels.computeIfAbsent(version, name -> name.isEmpty() ? "\"\"" : PlainText.escape(report.label(name)));
    }

    private int numberOf(String version) {
        return versions.computeIfAbsent(version, name -> versions.size());
    }
}
