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

/** The report for a terminal. Each finding is one line that names its pair, so that {@code grep} works on it. */
final class TextReport {
    private static final int MOST_NOTES_IN_A_GROUP = 10;
    private static final String BOLD = "1";
    private static final String FAINT = "2";

    private final Report report;
    private final Writer out;
    private final boolean colour;
    private final FindingGroups groups;
    private final Wording wording;

    TextReport(Report report, Writer out, boolean colour) {
        this.report = report;
        this.out = out;
        this.colour = colour;
        this.groups = new FindingGroups(report);
        this.wording = new Wording(report, groups);
    }

    void write() throws IOException {
        for (FindingGroups.PairGroup group : groups.pairGroups()) {
            int first = group.pairs().first();
            String indent = writeGroup(wording.pair(first), group.findings(), found -> wording.sentence(found, first));
            RoaringBitmap others = group.pairsAfterTheFirst();
            if (!others.isEmpty()) {
                line(indent + styled(FAINT, "likewise " + wording.pairs(others)));
            }
            line("");
        }
        for (FindingGroups.VersionGroup group : groups.versionGroups()) {
            writeGroup(wording.versions(group.versions()), group.findings(), wording::sentence);
            line("");
        }
        for (Unjudged group : report.unjudged()) {
            String pairs = wording.pairs(groups.pairs().numbersOf(group.merges()));
            line(styled("1;35", "not judged") + "  " + styled(BOLD, pairs + ":") + " "
                    + PlainText.escape(group.reason()));
        }
        if (!report.unjudged().isEmpty()) {
            line("");
        }
        for (String sentence : report.lookedAt()) {
            line(styled(FAINT, sentence));
        }
        line(styled(BOLD, wording.total()));
    }

    /** Returns the indent of the text after the levels. */
    private <F extends Finding> String writeGroup(String place, List<F> findings, Function<F, String> sentence)
            throws IOException {
        int width = 2
                + findings.stream()
                        .mapToInt(finding -> finding.level().toString().length())
                        .max()
                        .orElse(0);
        int notes = 0;
        for (F finding : findings) {
            if (finding.level() == Level.NOTE && ++notes > MOST_NOTES_IN_A_GROUP) {
                continue;
            }
            String level = finding.level().toString();
            String rule = finding instanceof Conflict
                    ? ""
                    : " " + styled(FAINT, "[" + Identity.of(finding).rule() + "]");
            line(styled(styleOf(finding.level()), level) + " ".repeat(width - level.length())
                    + styled(BOLD, place + ":") + " " + PlainText.escape(sentence.apply(finding)) + rule);
        }
        String indent = " ".repeat(width);
        if (notes > MOST_NOTES_IN_A_GROUP) {
            String more = Phrases.count(notes - MOST_NOTES_IN_A_GROUP, "more note");
            line(indent + styled(FAINT, "and " + more + ", which --format html and jsonl list"));
        }
        return indent;
    }

    private static String styleOf(Level level) {
        return switch (level) {
            case ERROR -> "1;31";
            case WARNING -> "1;33";
            case NOTE -> "1;36";
        };
    }

    private String styled(String style, String text) {
        String escaped = PlainText.escape(text);
        return colour ? "\033[" + style + "m" + escaped + "\033[0m" : escaped;
    }

    private void line(String text) throws IOException {
        out.write(text);
        out.write('\n');
    }
}
