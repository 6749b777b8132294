package dev.mergescope.internal.report;

import static dev.mergescope.internal.report.ReportBuilder.branches;
import static dev.mergescope.internal.report.ReportBuilder.merge;
import static dev.mergescope.rules.Level.ERROR;
import static dev.mergescope.rules.Level.NOTE;
import static dev.mergescope.rules.Level.WARNING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.Conflict;
import dev.mergescope.Edge;
import dev.mergescope.Location;
import dev.mergescope.rules.Level;
import dev.mergescope.testdata.browser.Chromium;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

@Tag("tools")
class HtmlReportTest {
    private static Chromium browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        browser = new Chromium();
    }

    @AfterAll
    static void stop() {
        browser.close();
    }

    @AfterEach
    void thePageHadNoErrorsAndAskedForNothing() {
        assertThat(browser.errors()).isEmpty();
        assertThat(browser.networkEvents()).isNotEmpty().noneMatch(event -> event.contains("\"url\":\"http"));
    }

    @Test
    void opensOnTheMatrixWithTheWorstPairAndBothSidesLines() throws IOException {
        open(shop().build());
        browser.screenshot("matrix");

        assertThat(cell("feature/pay × main: Breaks").getText()).isEqualTo("✕");
        assertThat(cell("main × fix/tax: Text conflict").getText()).isEqualTo("≠");
        assertThat(cell("main × docs: Safe").getText()).isEqualTo("✓");
        assertThat(cell("docs × fix/tax: Not judged").getText()).isEqualTo("?");
        assertThat(details())
                .containsSubsequence("feature/pay × main", "feature/pay calls Cart.total(), which main removes")
                .containsSubsequence("Checkout.java:41", "charge(cart.total());", "Cart.java:12", "long total() {");

        cell("docs × fix/tax: Not judged").click();
        assertThat(details()).contains("Not judged: Tax.java does not parse").doesNotContain("no findings");
    }

    @Test
    void worksWithTheKeyboardAlone() throws IOException {
        open(shop().build());

        press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, Keys.ARROW_UP);
        assertThat(details()).startsWith("docs × main").contains("This merge has no findings.");
        press("n");
        assertThat(details()).startsWith("docs by itself").contains("Order is wrong");
        press("n");
        assertThat(details()).startsWith("docs × feature/pay");
        press("/", "POM.xml");
        browser.awaitText("#details h2", "fix/tax × main");
        browser.find("#merges-tab").sendKeys(Keys.ARROW_RIGHT);
        assertThat(browser.find("#findings").getText())
                .contains("pom.xml is wrong")
                .doesNotContain("Cart");
    }

    @Test
    void aPairWhoseFindingsAreFilteredOutOrAcceptedIsNotShownAsSafe() throws IOException {
        open(shop().build());
        browser.find("#level option[value=note]").click();

        assertThat(cell("feature/pay × main: Filtered out").getText()).isEqualTo("…");
        assertThat(cell("docs × feature/pay: Notes").getText()).isEqualTo("i");

        browser.find("#level option[value='']").click();
        browser.find("#rule option[value=text-conflict]").click();
        assertThat(browser.find("#findings-tab").getText()).isEqualTo("Findings 1");

        Path baseline = Files.writeString(folder.resolve("baseline"), shop().as(Format.JSONL));
        open(Baseline.read(baseline).applyTo(shop().build()));
        assertThat(cell("feature/pay × main: In the baseline").getText()).isEqualTo("○");
    }

    @Test
    void theTimelineShowsWhereAViolationLived() throws IOException {
        open(shop().build());
        browser.find("#timeline-tab").click();
        browser.find("#timeline summary").click();
        browser.screenshot("timeline");

        assertThat(browser.find("#timeline").getText()).contains("Order is wrong", "2 versions · on feature/pay, docs");
        assertThat(browser.find("#timeline .lived").getDomAttribute("d")).matches("M1\\.04 [^M]*M3\\.04 [^M]*");
    }

    @Test
    void aForecastOpensOnTheLaneWithEachBlockedBranchBesideWhatBlocksIt() throws IOException {
        open(SampleForecast.of(Optional.empty()));
        browser.screenshot("lane");

        List<String> stops =
                browser.all(".stop").stream().map(WebElement::getText).toList();
        assertThat(stops).hasSize(3);
        assertThat(browser.find("#order aside").getText())
                .containsSubsequence("main", "pay calls total()", "stacked on pay", "tax", "Draft.java does not parse");
        assertThat(stops.get(1)).containsSubsequence("refunds", "vouchers", "Voucher lacks refund()");
        assertThat(stops.get(2)).containsSubsequence(SampleForecast.MARKUP, "hours.txt");
        assertThat(browser.all("img")).isEmpty();

        browser.find(".stop:nth-child(2) .blocked").click();
        assertThat(details()).contains("vouchers × refunds", "Voucher lacks refund()");
        assertThat(cell("pay × main: Breaks").getText()).isEqualTo("✕");
    }

    @Test
    void theFiltersNarrowTheOrder() throws IOException {
        open(SampleForecast.of(Optional.empty()));

        browser.find("#text").sendKeys("draft.java");
        browser.awaitText("#order", "The filters hide");
        assertThat(browser.all(".blocked"))
                .singleElement()
                .matches(one -> one.getText().contains("Draft.java"));

        browser.find("#text").sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE);
        browser.find("#level option[value=error]").click();
        browser.awaitText("#order", "vouchers");
        assertThat(browser.find("#order").getText()).doesNotContain("Draft.java", "hours.txt");
    }

    @Test
    void aFindingHasALinkAndBackWorks() throws IOException {
        open(SampleForecast.of(Optional.empty()));
        browser.find(".stop:nth-child(2) .blocked").click();
        browser.find("#details .permalink").click();
        browser.awaitText(".linked", "Voucher lacks refund()");
        browser.screenshot("linked");

        browser.driver().navigate().refresh();
        browser.awaitText(".linked", "Voucher lacks refund()");
        browser.driver().navigate().back();
        browser.awaitText("#details", "vouchers × refunds");
        browser.driver().navigate().back();
        browser.awaitText("#order", "vouchers");
    }

    @Test
    void eachTabFitsAPhone() throws IOException {
        open(SampleForecast.of(Optional.empty()));
        browser.driver()
                .executeCdpCommand(
                        "Emulation.setDeviceMetricsOverride",
                        Map.of("width", 360, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        try {
            for (WebElement tab : browser.all("[role=tab]")) {
                tab.click();
                browser.screenshot("phone-" + tab.getDomAttribute("id"));
                assertThat((Long) browser.driver().executeScript("return document.documentElement.scrollWidth"))
                        .isLessThanOrEqualTo(360);
            }
        } finally {
            browser.driver().executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }

    @Test
    void whatIsNotFullyCheckedIsNotGreen() throws IOException {
        open(SampleForecast.inPart());
        browser.screenshot("unchecked-lane");

        assertThat(browser.all(".position.safe")).map(WebElement::getText).containsExactly("6");
        assertThat(browser.find(".stop:nth-child(2)").getText()).contains("Not checked: nothing checks TypeScript");
        browser.find("#merges-tab").click();
        browser.screenshot("unchecked-matrix");
        assertThat(cell("fees × tax: Not fully checked").getText()).isEqualTo("~");
        assertThat(cell("docs × upgrade: Not fully checked").getText()).isEqualTo("~");
        assertThat(cell("one × two: Not judged").getText()).isEqualTo("?");
        assertThat(cell("fees × main: Safe").getText()).isEqualTo("✓");
    }

    @Test
    void aPairThatBearsOnAnotherSetsFindingIsNotSafe() throws IOException {
        open(SampleForecast.entangled());
        browser.screenshot("entangled-lane");

        assertThat(browser.find("#order aside").getText()).contains("its own error: F is wrong");
        browser.find("#merges-tab").click();
        browser.screenshot("entangled-matrix");
        for (String pair : List.of("a × b", "a × c", "b × c", "d × on-e")) {
            assertThat(cell(pair + ": Part of another finding").getText()).isEqualTo("+");
        }
        assertThat(cell("a × d: Safe").getText()).isEqualTo("✓");
        cell("on-f × main: Breaks").click();
        assertThat(details()).contains("on-f has a fault from f").doesNotContain("no findings");
    }

    @Test
    void usersTextStaysText() throws IOException {
        String markup = "</script><!--<img src=x onerror=alert(1)>{{data}}$&";
        var place = new Location(markup, markup, 1);
        var report = branches("a", markup).violation(markup, ERROR, markup, markup);
        report.add(new Conflict(
                ERROR,
                "says " + markup + (char) 1,
                markup,
                new Conflict.NewValue("v", 1L),
                List.of(merge("a", markup)),
                List.of(place)));
        report.sources.put(place, "<b>" + markup);
        report.lookedAt.add(markup);
        open(report.build());

        assertThat(details()).contains("says " + markup + "\\u0001", "<b>" + markup);
        assertThat(browser.find("#looked-at").getText()).isEqualTo(markup);
        assertThat(browser.all("img, b")).isEmpty();
    }

    @Test
    void aLargeReportDrawsOnlyWhatIsInSight() throws IOException {
        var report = branches(
                IntStream.range(0, 200).mapToObj(i -> "team/topic-" + i).toArray(String[]::new));
        var random = new Random(1);
        for (int i = 0; i < 10_000; i++) {
            Level level = i % 10 == 0 ? ERROR : i % 10 == 1 ? WARNING : NOTE;
            report.conflict(level, "node" + i + ";", report.merges.get(13 * random.nextInt(1500)));
        }
        open(report.build());
        browser.screenshot("large");

        assertThat(browser.find("#matrix").getDomAttribute("aria-rowcount")).isEqualTo("201");
        assertThat((Long) browser.driver().executeScript("return document.querySelectorAll('*').length"))
                .isLessThan(5000);
        browser.find("#matrix").sendKeys(Keys.END);
        assertThat(browser.find("#matrix [aria-selected=true]").getDomAttribute("aria-colindex"))
                .isEqualTo("201");
        browser.find("#text").sendKeys("node9999;");
        browser.awaitText("#details", "node9999; is used and deleted");
    }

    @Test
    void aSingleVersionOpensOnTheTimeline() throws IOException {
        open(branches("main").build());

        assertThat(browser.find("#timeline").getText()).isEqualTo("No checked version violates a rule.");
    }

    private static ReportBuilder shop() {
        var call = new Location("feature/pay", "src/shop/Checkout.java", 41);
        var declaration = new Location("base", "src/shop/Cart.java", 12);
        var report = branches("main", "feature/pay", "fix/tax", "docs")
                .conflict(NOTE, "Price", merge("feature/pay", "docs"))
                .mergeViolation("text-conflict", WARNING, "pom.xml", merge("main", "fix/tax"))
                .violation("layering", WARNING, "Order", "feature/pay", "docs")
                .unjudged("Tax.java does not parse", merge("fix/tax", "docs"))
                .add(new Conflict(
                        ERROR,
                        "feature/pay calls Cart.total(), which main removes",
                        "total",
                        new Conflict.NewEdge(Edge.of("pay", "calls", "total")),
                        List.of(merge("main", "feature/pay")),
                        List.of(call, declaration)));
        report.sources.put(call, "\t\tcharge(cart.total());");
        report.sources.put(declaration, "    long total() {");
        return report;
    }

    private void open(Report report) throws IOException {
        Path page = Files.createTempFile(folder, "report", ".html");
        Files.writeString(page, ReportBuilder.written(report, Format.HTML));
        browser.driver().get(page.toUri().toString());
    }

    private static WebElement cell(String title) {
        return browser.find("[role=gridcell][title='" + title + "']");
    }

    private static String details() {
        return browser.find("#details").getText();
    }

    private static void press(CharSequence... keys) {
        new Actions(browser.driver()).sendKeys(keys).perform();
    }
}
