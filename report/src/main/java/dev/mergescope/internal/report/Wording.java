package dev.mergescope.internal.report;

import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;

/** The phrases that the formats for people share. They hold users' text as it is, for each format to escape. */
final class Wording {
    private static final int MOST_IN_FULL = 2;
    private static final Pattern TRUNK = Pattern.compile("(origin/)?(main|master|trunk)");

    private final Report report;
    private final FindingGroups groups;
    private final UnaryOperator<String> markLabel;

    Wording(Report report, FindingGroups groups) {
        this(report, groups, UnaryOperator.identity());
    }

    /** With {@code markLabel} applied to each label in lists of pairs and versions. */
    Wording(Report report, FindingGroups groups, UnaryOperator<String> markLabel) {
        this.markLabel = markLabel;
        this.report = report;
        this.groups = groups;
    }

    /** A branch is merged into the trunk, so the trunk comes last. */
    String pair(int pair) {
        Merge merge = groups.pairs().firstMerge(pair);
        return isTrunk(merge.left())
                ? label(merge.right()) + " × " + label(merge.left())
                : label(merge.left()) + " × " + label(merge.right());
    }

    boolean isTrunk(String version) {
        return TRUNK.matcher(report.label(version)).matches();
    }

    /** Many pairs that share a side name it once. */
    String pairs(RoaringBitmap pairs) {
        List<String> shared =
                new ArrayList<>(pairs.getCardinality() > MOST_IN_FULL ? sidesOf(pairs.first()) : List.of());
        pairs.forEach((int pair) -> shared.retainAll(sidesOf(pair)));
        if (!shared.isEmpty()) {
            List<String> others = pairs.stream()
                    .boxed()
                    .flatMap(pair -> sidesOf(pair).stream())
                    .filter(side -> !shared.contains(side))
                    .toList();
            return label(shared.get(0)) + " × each of " + versions(others);
        }
        return Phrases.shortened(pairs.stream().mapToObj(this::pair), pairs.getCardinality(), "pair");
    }

    List<String> sidesOf(int pair) {
        return Pair.sidesOf(groups.pairs().firstMerge(pair));
    }

    /** Branches come first, since a violation on a branch is one that can still be mended. */
    String versions(List<String> names) {
        Stream<String> branchesFirst = Stream.concat(
                names.stream().filter(name -> !report.refs(name).isEmpty()),
                names.stream().filter(name -> report.refs(name).isEmpty()));
        return Phrases.shortened(branchesFirst.map(this::label), names.size(), "version");
    }

    String sentence(Violation violation) {
        return placed(violation.message(), violation) + groups.remarkOn(violation);
    }

    String sentence(MergeFinding finding, int pair) {
        Merge merge = groups.mergeOf(finding, pair);
        String sentence = placed(report.sentence().apply(finding, merge), finding);

        return sentence
                + (groups.pairs().hasSeveralBases(pair) ? " (base " + report.label(merge.base()) + ")" : "")
                + groups.remarkOn(finding);
    }

    /** The lines about text conflicts tell of the pairs that have too many of those. */
    List<Unjudged> otherwiseUnjudged() {
        return report.unjudged().stream()
                .filter(open ->
                        groups.textConflicts().isEmpty() || !open.reason().equals(Unjudged.TOO_MANY_TEXT_CONFLICTS))
                .toList();
    }

    /** The closing count. It never calls a check clean that left something out. */
    String total() {
        Map<Level, Set<Identity>> byLevel = new EnumMap<>(Level.class);
        Set<String> violating = new HashSet<>();
        for (Finding finding : report.findings()) {
            byLevel.computeIfAbsent(finding.level(), level -> new HashSet<>()).add(Identity.of(finding));
            if (finding instanceof Violation violation) {
                violating.addAll(violation.versions());
            }
        }
        List<String> levels = new ArrayList<>();
        byLevel.forEach((level, findings) -> levels.add(0, Phrases.count(findings.size(), level.toString())));
        var unjudged = new RoaringBitmap();
        report.unjudged().forEach(group -> unjudged.or(groups.pairs().numbersOf(group.merges())));

        String found = levels.isEmpty() ? noFindings() : Phrases.listed(levels);
        List<String> places = levels.isEmpty() ? checked(unjudged) : affected(violating.size());
        var total = new StringBuilder(found + (places.isEmpty() ? "" : " in " + Phrases.listed(places)) + ".");
        if (!unjudged.isEmpty()) {
            total.append(' ')
                    .append(Phrases.count(unjudged.getCardinality(), "pair"))
                    .append(" could not be judged.");
        }
        if (otherwiseUnjudged().size() < report.unjudged().size()) {
            total.append(" Give --judge-all to go on past many text conflicts.");
        }
        if (report.checksMerges() && groups.pairs().size() == 0) {
            total.append(" There was no pair to merge.");
        }
        if (!report.accepted().isEmpty()) {
            total.append(" The baseline accepts ")
                    .append(Phrases.count(report.acceptedCount(), "finding"))
                    .append('.');
        }
        return total.toString();
    }

    private String label(String version) {
        return markLabel.apply(report.label(version));
    }

    private String noFindings() {
        return !report.accepted().isEmpty() ? "No new findings" : "No findings";
    }

    private List<String> checked(RoaringBitmap unjudged) {
        List<String> places = new ArrayList<>();
        if (report.analyses().contains(Analysis.VIOLATIONS)) {
            places.add(Phrases.count(report.versions().size(), "version"));
        }
        int judged = groups.pairs().size() - unjudged.getCardinality();
        if (judged > 0) {
            places.add(Phrases.count(judged, "pair"));
        }
        return places;
    }

    private List<String> affected(int violatingVersions) {
        List<String> places = new ArrayList<>();
        if (violatingVersions > 0) {
            places.add(share(violatingVersions, report.versions().size(), "version"));
        }
        if (!groups.affectedPairs().isEmpty()) {
            places.add(share(
                    groups.affectedPairs().getCardinality(), groups.pairs().size(), "pair"));
        }
        return places;
    }

    private static String share(int part, int whole, String noun) {
        return String.format(Locale.ROOT, "%,d of %s", part, Phrases.count(whole, noun));
    }

    /** Adds the place to mend, unless the sentence names that file already. */
    private static String placed(String sentence, Finding finding) {
        if (finding.locations().isEmpty()) {
            return sentence;
        }
        Location first = finding.locations().get(0);
        String file = first.path().substring(first.path().lastIndexOf('/') + 1);
        return sentence.contains(file) ? sentence : sentence + " (" + first.path() + ":" + first.line() + ")";
    }
}
