package dev.mergescope.internal.report;

import dev.mergescope.Finding;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.roaringbitmap.RoaringBitmap;

/** The report for a terminal. Each finding is one line that names its pair, so that {@code grep} works on it. */
final class TextReport {
    private static final int MOST_NOTES = 10;

    private final Report report;
    private final TerminalText text;
    private final FindingGroups groups;
    private final Wording wording;
    private int notes;

    TextReport(Report report, TerminalText text) {
        this.report = report;
        this.text = text;
        this.groups = new FindingGroups(report);
        this.wording = new Wording(report, groups);
    }

    void write() throws IOException {
        for (FindingGroups.PairGroup group : groups.pairGroups()) {
            int first = group.pairs().first();
            RoaringBitmap others = group.pairsAfterTheFirst();
            writeGroup(
                    wording.pair(first),
                    group.findings(),
                    found -> wording.sentence(found, first),
                    others.isEmpty() ? "" : "likewise " + wording.pairs(others));
        }
        for (FindingGroups.VersionGroup group : groups.versionGroups()) {
            writeGroup(wording.versions(group.versions()), group.findings(), wording::sentence, "");
        }
        List<String> summaries = new ArrayList<>();
        for (VersionSummaries.Line line : new VersionSummaries(report, wording, groups.summedUp()).lines()) {
            summaries.add(lineOf(
                    text.styled(TerminalText.styleOf(line.level()), line.level().toString()) + "  ",
                    line.versions(),
                    line.sentence()));
        }
        if (!summaries.isEmpty()) {
            summaries.add(text.styled(TerminalText.FAINT, "--format html and jsonl list each of these."));
        }
        writeParagraph(summaries);
        if (notes > MOST_NOTES) {
            text.line(text.styled(
                    TerminalText.FAINT,
                    "and " + Phrases.count(notes - MOST_NOTES, "more note") + ", which --format html and jsonl list"));
            text.line("");
        }
        List<String> lines = new ArrayList<>();
        for (TextConflictLines.Line line : new TextConflictLines(report, groups, wording).lines()) {
            lines.add(lineOf(
                            text.styled(TerminalText.styleOf(Level.WARNING), "warning") + "  ",
                            line.pairs(),
                            line.sentence())
                    + " " + text.styled(TerminalText.FAINT, "[" + RuleChoice.TEXT_CONFLICT + "]"));
        }
        for (Unjudged group : wording.otherwiseUnjudged()) {
            lines.add(lineOf(
                    text.styled(TerminalText.MAGENTA, "not judged") + "  ",
                    wording.pairs(groups.pairs().numbersOf(group.merges())),
                    group.reason()));
        }
        writeParagraph(lines);
        for (String sentence : report.lookedAt()) {
            text.line(text.styled(TerminalText.FAINT, sentence));
        }
        text.line(text.styled(TerminalText.BOLD, wording.total()));
    }

    private <F extends Finding> void writeGroup(
            String place, List<F> findings, Function<F, String> sentence, String closing) throws IOException {
        int width = 2
                + findings.stream()
                        .mapToInt(finding -> finding.level().toString().length())
                        .max()
                        .orElse(0);
        List<String> lines = new ArrayList<>();
        for (F finding : findings) {
            if (finding.level() != Level.NOTE || ++notes <= MOST_NOTES) {
                String level = finding.level().toString();
                lines.add(lineOf(
                                text.styled(TerminalText.styleOf(finding.level()), level)
                                        + " ".repeat(width - level.length()),
                                place,
                                sentence.apply(finding))
                        + text.ruleOf(finding));
            }
        }
        if (!lines.isEmpty() && !closing.isEmpty()) {
            lines.add(" ".repeat(width) + text.styled(TerminalText.FAINT, closing));
        }
        writeParagraph(lines);
    }

    private String lineOf(String start, String place, String sentence) {
        return start + text.styled(TerminalText.BOLD, place + ":") + " " + PlainText.escape(sentence);
    }

    private void writeParagraph(List<String> lines) throws IOException {
        if (!lines.isEmpty()) {
            text.line(String.join("\n", lines) + "\n");
        }
    }
}
