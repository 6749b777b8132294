package dev.mergescope.internal.report;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Version;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.selector.Selectors;
import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;

/** A page with a chart for each rule. It has no script: each step is a link to its commit in the table below. */
final class TrendChart {
    private static final int LEFT = 64;
    private static final int RIGHT = 940;
    private static final int TOP = 90;
    private static final int BOTTOM = 380;
    private static final int TICKS = 5;
    private static final int TAG_SPACING = 14;

    private final TrendReport trend;
    private final List<Version> line;
    private final boolean isDated;
    private final Map<String, Double> moments = new HashMap<>();
    private final DoubleSummaryStatistics span;
    private final StringBuilder page = new StringBuilder();

    TrendChart(TrendReport trend) {
        this.trend = trend;
        this.line = trend.line();
        this.isDated = trend.checked().stream()
                .allMatch(version -> Selectors.dateIn(version.details()).isPresent());
        for (Version version : trend.checked()) {
            moments.put(
                    version.name(),
                    isDated
                            ? Selectors.dateIn(version.details()).orElseThrow().toEpochSecond()
                            : (double) moments.size());
        }
        this.span = moments.values().stream().mapToDouble(moment -> moment).summaryStatistics();
    }

    void write(Writer out) throws IOException {
        int number = 0;
        for (String rule : trend.counts().keySet()) {
            List<Version> steps = trend.steps(line, List.of(rule));
            add(
                    "<section><h2>%s</h2><p>%s, of which the line joins %s. Click a step for its commit.</p>",
                    rule, Phrases.count(trend.checked().size(), "version"), line.size());
            chart(rule, steps, "r" + number + "-");
            table(rule, steps, "r" + number++ + "-");
        }
        out.write(HtmlReport.resource("trend.html").replace("{{charts}}", page));
    }

    private void chart(String rule, List<Version> steps, String anchor) {
        int highest = trend.checked().stream()
                .mapToInt(version -> trend.count(rule, version))
                .max()
                .orElse(0);
        int unit = Stream.iterate(1, power -> 10 * power)
                .flatMap(power -> Stream.of(power, 2 * power, 5 * power))
                .filter(size -> (long) size * TICKS >= highest)
                .findFirst()
                .orElseThrow();
        int ticks = Math.max(1, (highest + unit - 1) / unit);
        ToIntFunction<Version> y =
                version -> (int) (BOTTOM - (double) (BOTTOM - TOP) * trend.count(rule, version) / unit / ticks);
        add("<svg viewBox='0 0 980 410' role='img' aria-label='%s'>", rule);
        for (int tick = 0; tick <= ticks; tick++) {
            int at = BOTTOM - (BOTTOM - TOP) * tick / ticks;
            add(
                    "<path class='grid' d='M%s %sH%s'/><text x='%s' y='%s' text-anchor='end'>%s</text>",
                    LEFT, at, RIGHT, LEFT - 8, at + 4, tick * unit);
        }
        datesAndTags();
        Set<Version> joined = new HashSet<>(line);
        add(
                "<path class='others' d='%s'/>",
                trend.checked().stream()
                        .filter(version -> !joined.contains(version))
                        .map(version -> "M" + x(version) + " " + y.applyAsInt(version) + "h0")
                        .distinct()
                        .collect(Collectors.joining()));
        add(
                "<path class='line' d='M%s %s%s'/>",
                x(steps.get(0)),
                y.applyAsInt(steps.get(0)),
                steps.stream()
                        .map(version -> "H" + x(version) + "V" + y.applyAsInt(version))
                        .collect(Collectors.joining()));
        for (int step = 0; step < steps.size(); step++) {
            Version version = steps.get(step);
            add(
                    "<a href='#%s'><title>%s: %s</title><circle cx='%s' cy='%s' r='%s'/></a>",
                    anchor + step,
                    trend.count(rule, version),
                    String.join(", ", VersionWords.cells(version)),
                    x(version),
                    y.applyAsInt(version),
                    steps.size() > 100 ? 2 : 4);
        }
        add("</svg>");
    }

    private void datesAndTags() {
        for (int tick = 0; isDated && tick <= TICKS; tick++) {
            long moment = (long) (span.getMin() + (span.getMax() - span.getMin()) * tick / TICKS);
            add(
                    "<text x='%s' y='%s' text-anchor='middle'>%s</text>",
                    LEFT + (RIGHT - LEFT) * tick / TICKS,
                    BOTTOM + 22,
                    LocalDate.ofInstant(Instant.ofEpochSecond(moment), ZoneOffset.UTC));
        }
        int named = -TAG_SPACING;
        for (Version version : trend.checked().stream()
                .filter(any -> !any.tags().isEmpty())
                .sorted(Comparator.comparingInt(this::x))
                .toList()) {
            add(
                    "<path class='tag' d='M%s %sV%s'><title>%s</title></path>",
                    x(version), TOP - 4, BOTTOM, String.join(", ", version.tags()));
            if (x(version) - named >= TAG_SPACING) {
                named = x(version);
                add(
                        "<text transform='translate(%s %s) rotate(-60)'>%s</text>",
                        named + 2, TOP - 8, PlainText.shortened(version.tags().get(0), 14));
            }
        }
    }

    private void table(String rule, List<Version> steps, String anchor) {
        add("<table><tr><th>Count<th>Step<th>Date<th>Version<th>Author<th>Subject");
        for (int step = steps.size() - 1; step >= 0; step--) {
            Version version = steps.get(step);
            int count = trend.count(rule, version);
            int change = step == 0 ? 0 : count - trend.count(rule, steps.get(step - 1));
            add(
                    "<tr id='%s'><td>%s<td>%s<td>%s<td title='%s'>%s<td>%s<td>%s",
                    anchor + step,
                    count,
                    change > 0 ? "+" + change : change == 0 ? "" : change,
                    VersionWords.dayOf(version),
                    version.name(),
                    trend.versions().label(version.name()),
                    version.details().getOrDefault("author", ""),
                    version.details().getOrDefault("subject", ""));
        }
        add("</table></section>");
    }

    private int x(Version version) {
        return (int) (LEFT
                + (RIGHT - LEFT)
                        * (requireNonNull(moments.get(version.name())) - span.getMin())
                        / Math.max(1, span.getMax() - span.getMin()));
    }

    /** Each {@code %s} takes the next value, as text. */
    private void add(String markup, Object... values) {
        String[] parts = markup.split("%s", -1);
        for (int part = 0; part < values.length; part++) {
            page.append(parts[part]).append(StringEscapeUtils.escapeXml10(PlainText.escape(values[part].toString())));
        }
        page.append(parts[values.length]).append('\n');
    }
}
