package dev.mergescope.internal.report;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.function.UnaryOperator;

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
            case TEXT -> writeText(report, new TerminalText(out, colour));
            case JSONL -> JsonLinesReport.write(report, out);
            case SUMMARY -> SummaryReport.write(report, out);
            case SARIF -> SarifReport.write(report, out);
            case HTML -> HtmlReport.write(report, out);
            case MARKDOWN -> writeMarkdown(report, out);
        }
        out.flush();
    }

    private static void writeText(Report report, TerminalText text) throws IOException {
        if (report.forecast().isPresent()) {
            new ForecastText(new ForecastDigest(report.forecast().get(), report, UnaryOperator.identity()), text)
                    .write();
        } else {
            new TextReport(report, text).write();
        }
    }

    private static void writeMarkdown(Report report, Writer out) throws IOException {
        if (report.forecast().isPresent()) {
            ForecastMarkdown.write(report.forecast().get(), report, out);
        } else {
            new MarkdownReport(report).write(out);
        }
    }

    /** The format as {@code --format} spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
