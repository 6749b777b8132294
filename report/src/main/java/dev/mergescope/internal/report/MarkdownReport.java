package dev.mergescope.internal.report;

import dev.mergescope.Conflict;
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
    /** GitHub refuses a comment of more than 65,536 characters. */
    private static final int MOST_CHARACTERS = 60_000;

    private static final int MOST_FINDINGS_IN_A_GROUP = 25;

    private final Report report;
    private final FindingGroups groups;
    private final Wording wording;
    private final StringBuilder page = new StringBuilder();
    private boolean cut;

    MarkdownReport(Report report) {
        this.report = report;
        this.groups = new FindingGroups(report);
        this.wording = new Wording(report, groups, MarkdownText::code);
    }

    void write(Writer out) throws IOException {
        page.append("## mergescope\n\n**").append(wording.total()).append("**");
        report.lookedAt().forEach(sentence -> append(" " + MarkdownText.sentence(sentence)));
        page.append('\n');
        List<FindingGroups.PairGroup> pairGroups = groups.pairGroups();
        List<FindingGroups.VersionGroup> versionGroups = groups.versionGroups();
        for (Level level : List.of(Level.ERROR, Level.WARNING, Level.NOTE)) {
            pairGroups.stream().filter(group -> group.level() == level).forEach(this::appendPairs);
            versionGroups.stream()
                    .filter(group -> group.findings().get(0).level() == level)
                    .forEach(group -> appendGroup(
                            "In " + wording.versions(group.versions()), group.findings(), wording::sentence));
        }
        if (!report.unjudged().isEmpty()) {
            append("\n### Not judged\n\n");
        }
        for (Unjudged group : report.unjudged()) {
            append("- " + wording.pairs(groups.pairs().numbersOf(group.merges())) + ": "
                    + MarkdownText.sentence(group.reason()) + "\n");
        }
        if (cut) {
            page.append("\n**The rest does not fit here.** `--format html` shows everything.\n");
        }
        out.append(page);
    }

    private void appendPairs(FindingGroups.PairGroup group) {
        int first = group.pairs().first();
        appendGroup(wording.pair(first), group.findings(), finding -> wording.sentence(finding, first));
        RoaringBitmap others = group.pairsAfterTheFirst();
        if (!others.isEmpty()) {
            append("\nLikewise " + wording.pairs(others) + ".\n");
        }
    }

    private <F extends Finding> void appendGroup(String heading, List<F> findings, Function<F, String> sentence) {
        append("\n### " + heading + "\n\n");
        for (F finding : findings.subList(0, cut ? 0 : Math.min(findings.size(), MOST_FINDINGS_IN_A_GROUP))) {
            String rule = finding instanceof Conflict
                    ? ""
                    : " · " + MarkdownText.code(Identity.of(finding).rule());
            append("- **" + finding.level() + "** " + MarkdownText.sentence(sentence.apply(finding)) + rule + "\n");
        }
        if (findings.size() > MOST_FINDINGS_IN_A_GROUP) {
            append("- and " + Phrases.count(findings.size() - MOST_FINDINGS_IN_A_GROUP, "more finding") + "\n");
        }
    }

    private void append(String text) {
        cut |= page.length() + text.length() > MOST_CHARACTERS;
        if (!cut) {
            page.append(text);
        }
    }
}
