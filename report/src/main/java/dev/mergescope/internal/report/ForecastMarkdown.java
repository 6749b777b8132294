package dev.mergescope.internal.report;

import dev.mergescope.Finding;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.result.Forecast;
import java.io.IOException;
import java.io.Writer;
import java.util.function.UnaryOperator;

/** A forecast for a pull-request comment or a job summary. */
final class ForecastMarkdown {
    private static final int MOST_FINDINGS_OF_A_FAULT = 10;

    private ForecastMarkdown() {}

    static void write(Forecast forecast, Report report, Writer out) throws IOException {
        ForecastDigest marked = new ForecastDigest(forecast, report, MarkdownText::code);
        ForecastDigest plain = new ForecastDigest(forecast, report, UnaryOperator.identity());
        MarkdownPage page = new MarkdownPage();
        page.append("## mergescope forecast\n\n**" + marked.verdict() + "**\n");
        for (ForecastDigest.Fault fault : plain.faults()) {
            page.append("\n### " + marked.title(fault) + "\n\n");
            for (Finding finding :
                    fault.findings().stream().limit(MOST_FINDINGS_OF_A_FAULT).toList()) {
                page.append(MarkdownPage.itemOf(finding, fault.sentence(finding)));
                plain.placesOf(finding)
                        .forEach(place -> page.append("  - " + MarkdownText.code(place.side()) + ": "
                                + MarkdownText.code(place.location().path() + ":"
                                        + place.location().line())
                                + place.commit()
                                        .map(commit -> ", " + Phrases.commit(commit))
                                        .orElse("") + "\n"));
            }
            if (fault.findings().size() > MOST_FINDINGS_OF_A_FAULT) {
                page.append("- and " + Phrases.count(fault.findings().size() - MOST_FINDINGS_OF_A_FAULT, "more finding")
                        + "\n");
            }
        }
        page.append(plain.obstacles().isEmpty() ? "" : "\n### Held up\n\n");
        plain.obstacles()
                .forEach(obstacle -> page.append("- "
                        + MarkdownText.code(obstacle.branch().name()) + " **"
                        + obstacle.branch().status() + "**: " + MarkdownText.sentence(obstacle.clause()) + "\n"));
        if (forecast.focus().isEmpty() && !forecast.order().isEmpty()) {
            page.append("\n### Landing order\n\n");
            forecast.order()
                    .forEach(branch -> page.append(
                            branch.position().orElseThrow() + ". " + MarkdownText.code(branch.name()) + "\n"));
        }
        page.append("\n<sub>" + MarkdownText.sentence(String.join(" ", plain.closingSentences())) + "</sub>\n");
        page.writeTo(out);
    }
}
