package dev.mergescope.internal.report;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.pipeline.Identity;
import dev.mergescope.result.Branch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;

/**
 * What the page's script reads. Versions and pairs are numbers, and a set of them is a list of runs. {@link Json#FOR_PAGE}
 * spells out the control characters in each string.
 */
final class HtmlData {
    private static final int LONGEST_SOURCE_LINE = 400;

    private record Sentence(TextNode text, List<Long> pairs) {}

    private record Place(int version, String path, int line, String source, String madeBy) {}

    private record Remark(String verdict, String text, List<Long> pairs) {}

    private record Commit(String label, List<String> refs, Map<String, String> details) {}

    private record Landing(
            String name,
            List<String> otherNames,
            int trunk,
            String status,
            int position,
            int version,
            List<String> blockedBy,
            String why,
            List<String> gaps,
            List<String> warnings) {}

    private final Report report;
    private final Pairs pairs;
    private final Map<String, Integer> versions = new LinkedHashMap<>();
    private final Map<String, String> labels = new HashMap<>();

    HtmlData(Report report) {
        this.report = report;
        this.pairs = new Pairs(report);
        report.result().versions().forEach(version -> numberOf(version.name()));
    }

    Map<String, Object> data() {
        Optional<ForecastDigest> digest = report.forecast().map(forecast -> new ForecastDigest(report));
        Map<String, Object> data = new HashMap<>();
        data.put(
                "total",
                digest.map(all -> all.verdict(name -> name))
                        .orElseGet(new Wording(report, pairs, name -> name)::total));
        data.put(
                "lookedAt",
                digest.map(ForecastDigest::closingSentences)
                        .orElse(report.context().coverage()));
        data.put(
                "analyses",
                Stream.of(Analysis.values())
                        .filter(report::ran)
                        .map(HtmlData::idOf)
                        .toList());
        data.put(
                "findings",
                Stream.concat(
                                report.findings().stream().map(finding -> dataOf(finding, PairOutcome.of(finding))),
                                report.accepted().stream().map(finding -> dataOf(finding, PairOutcome.ACCEPTED)))
                        .toList());
        data.put(
                "remarks",
                new PairRemarks(report, pairs)
                        .all().stream()
                                .map(remark ->
                                        new Remark(idOf(remark.outcome()), remark.text(), runsOf(remark.pairs())))
                                .toList());
        data.put(
                "pairs",
                IntStream.range(0, pairs.size()).flatMap(this::sidesAndBaseOf).toArray());
        digest.ifPresent(all -> data.put(
                "forecast",
                Map.of(
                        "trunks",
                                all.forecast().trunks().stream()
                                        .map(trunk -> numberOf(trunk.name()))
                                        .toList(),
                        "branches",
                                all.forecast().branches().stream()
                                        .map(branch -> landingOf(branch, all))
                                        .toList())));
        data.put("checkedVersions", report.result().versions().size());
        // The checked versions, then the others that were named on the way.
        data.put(
                "versions",
                versions.keySet().stream()
                        .map(name -> new Commit(
                                label(name),
                                report.refs(name),
                                report.version(name).details()))
                        .toList());
        return data;
    }

    private Landing landingOf(Branch branch, ForecastDigest digest) {
        List<String> gaps = new ArrayList<>();
        branch.unchecked().forEach(gap -> gaps.add("Not checked: " + ForecastDigest.sentenceOn(gap)));
        digest.unjudgedSets()
                .forEach((reason, sets) -> sets.stream()
                        .filter(set -> set.contains(branch.name()))
                        .findFirst()
                        .ifPresent(set -> gaps.add("Not judged as " + String.join(" + ", set) + ": " + reason)));
        return new Landing(
                branch.name(),
                branch.otherNames(),
                numberOf(digest.forecast().trunkOf(branch.name()).name()),
                branch.status().toString(),
                branch.position().orElse(0),
                versions.getOrDefault(branch.commit(), -1),
                branch.blockedBy(),
                digest.why(branch),
                gaps,
                digest.warningsOf(branch));
    }

    private Map<String, Object> dataOf(Finding finding, PairOutcome outcome) {
        Map<String, Object> data = new HashMap<>(Map.of(
                "key", report.keyOf(finding).substring(0, 12),
                "branches",
                        report.forecast().map(all -> all.branchesOf(finding)).orElse(List.of()),
                "level", finding.level().toString(),
                "rule", Identity.of(finding).rule(),
                "verdict", idOf(outcome),
                "own", ForecastDigest.isOwn(finding),
                "elements", Findings.elementsOf(finding),
                "places", finding.locations().stream().map(this::placeOf).toList()));
        if (finding instanceof Violation violation) {
            data.put("message", violation.message());
            data.put(
                    "versions",
                    runsOf(RoaringBitmap.bitmapOf(violation.versions().stream()
                            .mapToInt(this::numberOf)
                            .toArray())));
        } else {
            data.put("sentences", sentencesOf((MergeFinding) finding));
        }
        return data;
    }

    /** Most sentences of a finding differ only in the versions they name, so each is stored once, with gaps. */
    private List<Sentence> sentencesOf(MergeFinding finding) {
        Map<String, RoaringBitmap> sentences = new LinkedHashMap<>();
        RoaringBitmap seen = new RoaringBitmap();
        for (Merge merge : finding.merges()) {
            int pair = pairs.numberOf(merge);
            if (seen.checkedAdd(pair)) {
                String sentence = PlainText.escape(report.sentence().apply(finding, merge))
                        + (pairs.hasSeveralBases(pair) ? " (base " + label(merge.base()) + ")" : "");
                sentences
                        .computeIfAbsent(withGaps(sentence, pairs.firstMerge(pair)), key -> new RoaringBitmap())
                        .add(pair);
            }
        }
        return sentences.entrySet().stream()
                .map(sentence -> new Sentence(new TextNode(sentence.getKey()), runsOf(sentence.getValue())))
                .toList();
    }

    /** The gaps are control characters, which escaped text does not have. One label may be part of the other. */
    private String withGaps(String sentence, Merge merge) {
        String left = label(merge.left());
        String right = label(merge.right());
        return left.length() >= right.length()
                ? sentence.replace(left, "\1").replace(right, "\2")
                : sentence.replace(right, "\2").replace(left, "\1");
    }

    private Place placeOf(Location location) {
        String source =
                report.commits().line().apply(location).orElse("").strip().replace('\t', ' ');
        return new Place(
                numberOf(location.version()),
                location.path(),
                location.line(),
                PlainText.shortened(source, LONGEST_SOURCE_LINE),
                Stream.concat(
                                report.authorOf(location).stream(),
                                report.makerOf(location).map(Phrases::commit).stream())
                        .collect(Collectors.joining(", ")));
    }

    /** The base is -1 if there are several. */
    private IntStream sidesAndBaseOf(int pair) {
        Merge merge = pairs.firstMerge(pair);
        return IntStream.of(
                numberOf(merge.left()),
                numberOf(merge.right()),
                pairs.hasSeveralBases(pair) ? -1 : numberOf(merge.base()));
    }

    /** The first and the last number of each run. */
    private static List<Long> runsOf(RoaringBitmap numbers) {
        List<Long> runs = new ArrayList<>();
        for (long first = numbers.nextValue(0); first >= 0; ) {
            long end = numbers.nextAbsentValue((int) first);
            runs.addAll(List.of(first, end - 1));
            first = numbers.nextValue((int) end);
        }
        return runs;
    }

    private static String idOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private String label(String version) {
        return labels.computeIfAbsent(version, name -> name.isEmpty() ? "\"\"" : PlainText.escape(report.label(name)));
    }

    private int numberOf(String version) {
        return versions.computeIfAbsent(version, name -> versions.size());
    }
}
