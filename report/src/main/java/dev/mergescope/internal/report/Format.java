package dev.mergescope.internal.report;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;

/** The ways to write a report. */
public enum Format {
    TEXT,
    JSONL,
    SUMMARY,
    SARIF,
    HTML,
    MARKDOWN;

    /**
     * Writes the report and flushes {@code out}, which stays open.
     *
     * @param colour whether {@link #TEXT} may use a terminal's colours
     */
    public void write(Report report, Writer out, boolean colour) throws IOException {
        switch (this) {
            case TEXT -> new TextReport(report, out, colour).write();
            case JSONL -> JsonLinesReport.write(report, out);
            case SUMMARY -> SummaryReport.write(report, out);
            case SARIF -> SarifReport.write(report, out);
            case HTML -> HtmlReport.write(report, out);
            case MARKDOWN -> new MarkdownReport(report).write(out);
        }
        out.flush();
    }

    /** The format as {@code --format} spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
