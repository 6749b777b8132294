package dev.mergescope.internal.report;

import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.pipeline.Identity;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;

/**
 * The phrases about a check that the formats share. They hold users' text as it is, for each format to escape.
 *
 * @param mark is applied to each label in lists of pairs and versions
 */
record Wording(Report report, Pairs pairs, UnaryOperator<String> mark) {
    private static final int MOST_IN_FULL = 2;
    private static final Pattern TRUNK = Pattern.compile("(origin/)?(main|master|trunk)");

    /** A branch is merged into the trunk, so the trunk comes last. */
    String pair(int pair) {
        Merge merge = pairs.firstMerge(pair);
        return isTrunk(merge.left())
                ? label(merge.right()) + " × " + label(merge.left())
                : label(merge.left()) + " × " + label(merge.right());
    }

    boolean isTrunk(String version) {
        return TRUNK.matcher(report.label(version)).matches();
    }

    /** Many pairs that share a side name it once. */
    String pairs(RoaringBitmap some) {
        List<String> shared = new ArrayList<>(some.getCardinality() > MOST_IN_FULL ? sidesOf(some.first()) : List.of());
        some.forEach((int pair) -> shared.retainAll(sidesOf(pair)));
        if (shared.isEmpty()) {
            return Phrases.shortened(some.stream().mapToObj(this::pair), some.getCardinality(), "pair");
        }
        Stream<String> sides = some.stream().boxed().flatMap(pair -> sidesOf(pair).stream());
        return label(shared.get(0)) + " × each of "
                + versions(sides.filter(side -> !shared.contains(side)).toList());
    }

    List<String> sidesOf(int pair) {
        return Pair.sidesOf(pairs.firstMerge(pair));
    }

    /** Branches come first, since a violation on a branch is one that can still be mended. */
    String versions(List<String> names) {
        Stream<String> branchesFirst = names.stream()
                .sorted(Comparator.comparing(name -> report.refs(name).isEmpty()));
        return Phrases.shortened(branchesFirst.map(this::label), names.size(), "version");
    }

    String sentence(MergeFinding finding, int pair) {
        Merge merge = pairs.mergeOf(finding, pair);
        return report.sentence().apply(finding, merge)
                + (pairs.hasSeveralBases(pair) ? " (base " + report.label(merge.base()) + ")" : "");
    }

    /** The message with the place to mend, unless it names that file already. */
    static String placed(Violation violation) {
        return violation.message()
                + violation.locations().stream()
                        .findFirst()
                        .filter(place ->
                                !violation.message().contains(place.path().replaceFirst(".*/", "")))
                        .map(place -> " (" + place.path() + ":" + place.line() + ")")
                        .orElse("");
    }

    /** The closing count. It never calls a check clean that left something out. */
    String total() {
        Set<String> violating = new HashSet<>();
        RoaringBitmap affected = new RoaringBitmap();
        for (Finding finding : report.findings()) {
            if (finding instanceof Violation violation) {
                violating.addAll(violation.versions());
            } else {
                affected.or(pairs.numbersOf(((MergeFinding) finding).merges()));
            }
        }
        int unjudged = RoaringBitmap.or(report.result().unjudged().stream()
                        .map(open -> pairs.numbersOf(open.merges()))
                        .iterator())
                .getCardinality();
        int versions = report.result().versions().size();
        List<String> places = new ArrayList<>();
        String found = countByLevel(report.findings());
        if (report.findings().isEmpty()) {
            found = report.accepted().isEmpty() ? "No findings" : "No new findings";
            places.add(report.ran(Analysis.VIOLATIONS) ? Phrases.count(versions, "version") : "");
            places.add(pairs.size() > unjudged ? Phrases.count(pairs.size() - unjudged, "pair") : "");
        } else {
            places.add(share(violating.size(), versions, "version"));
            places.add(share(affected.getCardinality(), pairs.size(), "pair"));
        }
        places.removeIf(String::isEmpty);
        return found + (places.isEmpty() ? "" : " in " + Phrases.listed(places)) + "."
                + (unjudged == 0 ? "" : " " + Phrases.count(unjudged, "pair") + " could not be judged.")
                + (report.farApart().isEmpty() ? "" : " Give --judge-all to go on past many text conflicts.")
                + (report.checksMerges() && pairs.size() == 0 ? " There was no pair to merge." : "")
                + report.baselineRemark().map(" "::concat).orElse("");
    }

    /** As in "1 error and 2 notes". A finding that is split by pair counts once. */
    static String countByLevel(List<? extends Finding> findings) {
        Map<Level, Set<Identity>> byLevel = new TreeMap<>(Comparator.reverseOrder());
        findings.forEach(finding -> byLevel.computeIfAbsent(finding.level(), level -> new HashSet<>())
                .add(Identity.of(finding)));
        return Phrases.listed(byLevel.entrySet().stream()
                .map(level ->
                        Phrases.count(level.getValue().size(), level.getKey().toString()))
                .toList());
    }

    private static String share(int part, int whole, String noun) {
        return part == 0 ? "" : String.format(Locale.ROOT, "%,d of %s", part, Phrases.count(whole, noun));
    }

    private String label(String version) {
        return mark.apply(report.label(version));
    }
}
