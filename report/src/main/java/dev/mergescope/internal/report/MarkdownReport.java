package dev.mergescope.internal.report;

import dev.mergescope.Finding;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import org.roaringbitmap.RoaringBitmap;

/** The report for a pull-request comment or a job summary: the count first, then the worst findings that fit. */
final class MarkdownReport {

    private static final int MOST_FINDINGS_IN_A_GROUP = 25;

    private final Report report;
    private final FindingGroups groups;
    private final Wording wording;
    private final MarkdownPage page = new MarkdownPage();

    MarkdownReport(Report report) {
        this.report = report;
        this.groups = new FindingGroups(report);
        this.wording = new Wording(report, groups, MarkdownText::code);
    }

    void write(Writer out) throws IOException {
        page.append("## mergescope\n\n**" + wording.total() + "**");
        report.lookedAt().forEach(sentence -> page.append(" " + MarkdownText.sentence(sentence)));
        page.append("\n");
        List<FindingGroups.PairGroup> pairGroups = groups.pairGroups();
        List<FindingGroups.VersionGroup> versionGroups = groups.versionGroups();
        for (Level level : List.of(Level.ERROR, Level.WARNING, Level.NOTE)) {
            pairGroups.stream().filter(group -> group.level() == level).forEach(this::appendPairs);
            versionGroups.stream()
                    .filter(group -> group.findings().get(0).level() == level)
                    .forEach(group -> appendGroup(
                            "In " + wording.versions(group.versions()), group.findings(), wording::sentence));
        }
        page.append(groups.summedUp().isEmpty() ? "" : "\n### In the versions themselves\n\n");
        new VersionSummaries(report, wording, groups.summedUp())
                .lines()
                .forEach(line ->
                        page.append("- " + line.versions() + ": " + MarkdownText.sentence(line.sentence()) + "\n"));
        List<TextConflictLines.Line> conflicts = new TextConflictLines(report, groups, wording).lines();
        page.append(conflicts.isEmpty() ? "" : "\n### Text conflicts\n\n");
        conflicts.forEach(
                line -> page.append("- " + line.pairs() + ": " + MarkdownText.sentence(line.sentence()) + "\n"));
        if (!wording.otherwiseUnjudged().isEmpty()) {
            page.append("\n### Not judged\n\n");
        }
        for (Unjudged group : wording.otherwiseUnjudged()) {
            page.append("- " + wording.pairs(groups.pairs().numbersOf(group.merges())) + ": "
                    + MarkdownText.sentence(group.reason()) + "\n");
        }
        page.writeTo(out);
    }

    private void appendPairs(FindingGroups.PairGroup group) {
        int first = group.pairs().first();
        appendGroup(wording.pair(first), group.findings(), finding -> wording.sentence(finding, first));
        RoaringBitmap others = group.pairsAfterTheFirst();
        if (!others.isEmpty()) {
            page.append("\nLikewise " + wording.pairs(others) + ".\n");
        }
    }

    private <F extends Finding> void appendGroup(String heading, List<F> findings, Function<F, String> sentence) {
        page.append("\n### " + heading + "\n\n");
        for (F finding : findings.subList(0, Math.min(findings.size(), MOST_FINDINGS_IN_A_GROUP))) {
            page.append(MarkdownPage.itemOf(finding, sentence.apply(finding)));
        }
        if (findings.size() > MOST_FINDINGS_IN_A_GROUP) {
            page.append("- and " + Phrases.count(findings.size() - MOST_FINDINGS_IN_A_GROUP, "more finding") + "\n");
        }
    }
}
