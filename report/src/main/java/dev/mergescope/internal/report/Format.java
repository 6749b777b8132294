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
            case TEXT -> new TextLayout(out, colour).write(synopsisOf(report, name -> name));
            case JSONL -> new JsonLinesReport(report, out).write();
            case SUMMARY -> new SummaryReport(report).write(out);
            case SARIF -> new SarifReport(report).write(out);
            case HTML -> HtmlReport.write(report, out);
            case MARKDOWN -> new MarkdownLayout().write(synopsisOf(report, MarkdownText::code), out);
        }
        out.flush();
    }

    private Synopsis synopsisOf(Report report, UnaryOperator<String> mark) {
        return report.forecast().isPresent()
                ? new ForecastSynopsis(new ForecastDigest(report), mark, this == TEXT).synopsis()
                : new CheckSynopsis(report, mark).synopsis();
    }

    /** The format as {@code --format} spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
