package dev.mergescope.internal.report;

import dev.mergescope.Finding;
import dev.mergescope.internal.kind.Findings;
import java.io.IOException;
import java.io.Writer;

/** Markdown that stops growing before a forge would refuse it. */
final class MarkdownPage {
    /** GitHub refuses a comment of more than 65,536 characters. */
    private static final int MOST_CHARACTERS = 60_000;

    private final StringBuilder page = new StringBuilder();
    private boolean cut;

    void append(String text) {
        cut |= page.length() + text.length() > MOST_CHARACTERS;
        if (!cut) {
            page.append(text);
        }
    }

    /** A list item, up to the end of its line. */
    static String itemOf(Finding finding, String sentence) {
        return "- **" + finding.level() + "** " + MarkdownText.sentence(sentence)
                + Findings.ruleOf(finding)
                        .map(rule -> " · " + MarkdownText.code(rule))
                        .orElse("") + "\n";
    }

    void writeTo(Writer out) throws IOException {
        out.append(page).append(cut ? "\n**The rest does not fit here.** `--format html` shows everything.\n" : "");
    }
}
