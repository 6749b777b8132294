package dev.mergescope.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.MergeFinding;
import dev.mergescope.result.Branch;
import dev.mergescope.rules.Level;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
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

                error  pay calls total(), which main removes [compile-error]
                       pay   Ann, src/Checkout.java:5, commit 0123456
                       main  Ann, src/Cart.java:10, commit 0123456
                error  Voucher lacks refund() [unimplemented-method]
                       refunds   Ben
                       vouchers  Ben

                breaks     pay: landing it gives a new error
                           Ben  About pay
                breaks     on-pay: it is stacked on pay
                           Ben  About on-pay
                waits      vouchers: it cannot land after refunds
                           Ben  About vouchers
                waits      hours: after docs, git would stop at hours.txt
                           Ben  About hours
                conflicts  tax: git would stop at pom.xml
                           Ben  About tax
                unjudged   draft: Draft.java does not parse
                           Ben  About draft

                Landing order
                  1  refunds  About refunds (Ben)
                  2  docs  About docs (Ben)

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
        assertThat(SampleForecast.of(Optional.of("draft")).unjudgedFocus()).isPresent();
        assertThat(List.of(all, waiting))
                .allMatch(report -> report.unjudgedFocus().isEmpty());
    }

    @Test
    void eachFormatTellsWhatWasNotChecked() {
        Report report = SampleForecast.inPart();

        assertThat(ReportBuilder.written(report, Format.TEXT))
                .startsWith("""
                6 of 6 open branches can land on main, as far as checked.

                unjudged  one + two: it is too deep

                unchecked  upgrade: a jar is absent [absent-library]
                unchecked  fees, tax: nothing checks TypeScript [no-checker]

                Landing order
                  1  fees     About fees (Ben), not fully checked
                """)
                .contains("  6  docs     About docs (Ben)\n");
        assertThat(ReportBuilder.written(report, Format.MARKDOWN))
                .contains("  - `fees`: nothing checks TypeScript (`web/fee.ts`, with tax)\n");
        assertThat(ReportBuilder.written(report, Format.JSONL)).contains("""
                "unchecked":[{"reason":"no-checker","message":"nothing checks TypeScript","paths":["web/fee.ts"],"with":["tax"]}]}
                """);
        assertThat(ReportBuilder.written(report, Format.SUMMARY))
                .containsIgnoringWhitespaces("\"upgrade\": {\"absent-library\": 1}");
        assertThat(new VerdictChanges(report).since(new VerdictChanges(all)))
                .contains(
                        "upgrade: new -> ready (not fully checked): a jar is absent (pom.xml, with main)",
                        "docs: new -> ready");
    }

    @Test
    void allCanLandOnlyIfNothingIsLeftOpen() {
        List<Branch> ready = List.of(SampleForecast.ready("a", 1), SampleForecast.ready("b", 2));
        MergeFinding doubt = SampleForecast.finding("r", Level.WARNING, "x", "x may be wrong", "a", "b");

        assertThat(ReportBuilder.written(
                        SampleForecast.of(ready, List.of(), List.of(), Optional.empty(), Map.of()), Format.TEXT))
                .startsWith("All 2 open branches can land on main.\n");
        assertThat(ReportBuilder.written(
                        SampleForecast.of(ready, List.of(doubt), List.of(), Optional.empty(), Map.of()), Format.TEXT))
                .startsWith("2 of 2 open branches can land on main in this order, but see the findings.\n");
    }

    @Test
    void aBranchsOwnErrorReadsAsSuch() {
        Report report = SampleForecast.entangled();

        assertThat(ReportBuilder.written(report, Format.TEXT))
                .contains("f  F.java:1 (it has this by itself)", "f: it has an error of its own");
        assertThat(ReportBuilder.written(report, Format.JSONL))
                .containsOnlyOnce("\"own\"")
                .contains("\"branches\":[\"f\"],\"own\":true");
        assertThat(ReportBuilder.written(report, Format.SARIF)).contains("f by itself: F is wrong", "\"own\":true");
    }

    @Test
    void manyFindingsFitOneScreenAndAreCounted() {
        List<Branch> branches = IntStream.rangeClosed(1, 50)
                .mapToObj(n -> SampleForecast.ready("b" + n, n))
                .toList();
        List<MergeFinding> findings = IntStream.rangeClosed(2, 50)
                .mapToObj(n -> SampleForecast.finding("r", Level.WARNING, "x" + n, "wrong", "b1", "b" + n))
                .toList();

        assertThat(ReportBuilder.written(
                        SampleForecast.of(branches, findings, List.of(), Optional.empty(), Map.of()), Format.TEXT))
                .contains("warning  b1 + b2: wrong [r]\n", "and 13 more findings")
                .hasLineCount(48);
    }

    @Test
    void jsonLinesHaveTheBranchesAndThenTheFindingsAndServeAsABaseline(@TempDir Path folder) throws IOException {
        String lines = ReportBuilder.written(all, Format.JSONL);

        assertThat(lines.lines())
                .hasSize(14)
                .startsWith(
                        "{\"kind\":\"branch\",\"name\":\"refunds\",\"commit\":\"refunds\",\"status\":\"ready\",\"position\":1,\"trunk\":\"main\",\"author\":\"Ben\",\"subject\":\"About refunds\"}");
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

        assertThat(page).contains("  - `refunds`: Ben\n  - `vouchers`: Ben", "2. `" + SampleForecast.MARKUP + "`");
        assertThat(page.replaceAll("`[^`]*`", "")).doesNotContain("<img", "@all");
    }
}
