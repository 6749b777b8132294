package dev.mergescope.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.rules.Level;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForecastReportsTest {
    private final Report all = SampleForecast.of(Optional.empty());

    @Test
    void theTextGivesTheVerdictThenWhatToMendThenTheOrder() {
        assertThat(ReportBuilder.written(all, Format.TEXT)
                        .replace(SampleForecast.MARKUP, "docs")
                        .replaceAll("refunds +About", "refunds  About"))
                .isEqualTo("""
                2 of 8 open branches can land on main; 2 would break it, 2 have to wait, 1 conflicts with it and 1 could not be judged.

                error  pay on main: pay calls total(), which main removes [compile-error]
                       pay   src/Checkout.java:5, commit 0123456
                       main  src/Cart.java:10, commit 0123456
                error  refunds + vouchers: Voucher lacks refund() [unimplemented-method]

                breaks     on-pay: it is stacked on pay
                waits      vouchers: it cannot land after refunds
                waits      hours: after docs, git would stop at hours.txt
                conflicts  tax: git would stop at pom.xml
                unjudged   draft: Draft.java does not parse

                Landing order
                  1  refunds  About refunds
                  2  docs  About docs

                Landed already: done.
                Stale, and not looked at: old.
                main has 2 Java files.
                """);
    }

    @Test
    void forOneBranchOnlyItsOwnLandingDecidesTheLevel() {
        Report waiting = SampleForecast.of(Optional.of("vouchers"));

        assertThat(ReportBuilder.written(waiting, Format.TEXT))
                .startsWith("vouchers can land on main alone, but not after refunds.\n")
                .contains("Voucher lacks refund()")
                .doesNotContain("pay", "Landing order");
        assertThat(waiting.reaches(Level.NOTE)).isFalse();
        assertThat(SampleForecast.of(Optional.of("pay")).reaches(Level.ERROR)).isTrue();
        assertThat(SampleForecast.of(Optional.of("draft")).reaches(Level.WARNING))
                .isTrue();
        assertThat(SampleForecast.of(Optional.of("draft")).reaches(Level.ERROR)).isFalse();
    }

    @Test
    void jsonLinesHaveTheBranchesAndThenTheFindingsAndServeAsABaseline(@TempDir Path folder) throws IOException {
        String lines = ReportBuilder.written(all, Format.JSONL);

        assertThat(lines.lines())
                .hasSize(14)
                .startsWith(
                        "{\"kind\":\"branch\",\"name\":\"refunds\",\"commit\":\"refunds\",\"status\":\"ready\",\"position\":1}");
        assertThat(lines)
                .containsSubsequence(
                        "\"status\":\"stale\"", "\"branches\":[\"pay\"]", "\"branches\":[\"refunds\",\"vouchers\"]");
        Report known = Baseline.read(Files.writeString(folder.resolve("known.jsonl"), lines))
                .applyTo(all);
        assertThat(known.reaches(Level.ERROR)).isFalse();
        assertThat(ReportBuilder.written(known, Format.TEXT))
                .contains("pay: the baseline accepts its errors", "The baseline accepts 4 findings.");
    }

    @Test
    void inMarkdownANameIsAlwaysCode() {
        String page = ReportBuilder.written(all, Format.MARKDOWN);

        assertThat(page).contains("### `refunds` + `vouchers`", "2. `" + SampleForecast.MARKUP + "`");
        assertThat(page.replaceAll("`[^`]*`", "")).doesNotContain("<img", "@all");
    }
}
