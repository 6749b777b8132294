package dev.mergescope.internal.report;

import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.Forecast;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/**
 * What a pull request is told of the forecast for its branch. It leaves out what changes whenever another one lands,
 * such as the position, so that the same verdict has the same words.
 */
public final class BranchReport {
    private final Report report;
    private final ForecastDigest digest;
    private final Branch branch;

    public BranchReport(Report focused) {
        this.report = focused;
        this.digest = new ForecastDigest(focused);
        this.branch = focused.branches().get(0);
    }

    public Branch branch() {
        return branch;
    }

    /** One plain line. */
    public String summary() {
        Forecast forecast = digest.forecast();
        String verdict = StringUtils.capitalize(digest.verdictOn(branch, name -> name, false)
                .substring(branch.name().length())
                .strip());
        String cause = Set.of(Status.READY, Status.WAITS, Status.LANDED).contains(branch.status())
                ? report.findings().stream()
                        .filter(finding -> forecast.branchesOf(finding).size() == 1)
                        .map(finding -> finding.level() + ": " + finding.message())
                        .findFirst()
                        .orElse("")
                : digest.why(branch);
        return PlainText.escape(cause.isEmpty() ? verdict : verdict.replaceFirst("\\.$", ": ") + cause);
    }

    /** Markdown, if there is something to act on. A forge shows text conflicts by itself. */
    public Optional<String> comment() {
        if (branch.status() != Status.UNJUDGED && report.findings().stream().allMatch(PairOutcome::isTextConflict)) {
            return Optional.empty();
        }
        StringWriter text = new StringWriter();
        try {
            new MarkdownLayout()
                    .write(
                            new Synopsis(
                                    true,
                                    digest.verdictOn(branch, MarkdownText::code, false),
                                    new ForecastSynopsis(digest, MarkdownText::code, false).sections(),
                                    Map.of(),
                                    report.muteRemarks()),
                            text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return Optional.of(text.toString().strip());
    }
}
