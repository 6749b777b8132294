package dev.mergescope.internal.report;

import static dev.mergescope.internal.report.MarkdownText.code;
import static dev.mergescope.internal.report.MarkdownText.sentence;

import java.io.IOException;
import java.io.Writer;
import java.util.stream.IntStream;

/** Lays a synopsis out for a pull-request comment or a job summary, and stops before a forge would refuse it. */
final class MarkdownLayout {
    /** GitHub refuses a comment of more than 65,536 characters. */
    private static final int MOST_CHARACTERS = 60_000;

    private final StringBuilder page = new StringBuilder();
    private boolean cut;

    void write(Synopsis synopsis, Writer out) throws IOException {
        append("## mergescope" + (synopsis.isForecast() ? " forecast" : "") + "\n\n**" + synopsis.verdict() + "**\n");
        synopsis.sections().forEach(this::append);
        synopsis.orders().forEach((heading, order) -> {
            append("\n### " + heading + "\n\n");
            IntStream.range(0, order.size()).forEach(index -> append((index + 1) + ". " + lineOf(order.get(index))));
        });
        append(
                synopsis.closing().isEmpty()
                        ? ""
                        : "\n<sub>" + sentence(String.join(" ", synopsis.closing())) + "</sub>\n");
        out.append(page).append(cut ? "\n**The rest does not fit here.** `--format html` shows everything.\n" : "");
    }

    private void append(Synopsis.Section section) {
        append("\n### " + section.heading() + "\n\n");
        for (Synopsis.Entry entry : section.entries()) {
            boolean named = entry.subject().isEmpty() || entry.subject().equals(section.heading());
            append("- **" + entry.label() + "** " + (named ? "" : entry.subject() + ": ") + sentence(entry.sentence())
                    + entry.rule().map(rule -> " · " + code(rule)).orElse("") + "\n");
            entry.details().forEach(detail -> append("  - " + lineOf(detail)));
        }
        append(section.remark().isEmpty() ? "" : "\n… " + section.remark() + "\n");
    }

    private static String lineOf(Synopsis.Detail detail) {
        return code(detail.name()) + (detail.text().isEmpty() ? "" : ": " + sentence(detail.text())) + "\n";
    }

    private void append(String text) {
        cut |= page.length() + text.length() > MOST_CHARACTERS;
        if (!cut) {
            page.append(text);
        }
    }
}
