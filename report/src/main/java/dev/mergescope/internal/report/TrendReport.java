package dev.mergescope.internal.report;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Version;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.selector.Selectors;
import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How many matches each version has.
 *
 * @param checked parents first
 * @param counts by rule, and then by the name of a version
 */
public record TrendReport(VersionWords versions, List<Version> checked, Map<String, Map<String, Integer>> counts) {
    private static final int MOST_LINES = 50;

    public void write(AnswerFormat format, Writer out) throws IOException {
        Table table = new Table(format, out);
        switch (format) {
            case HTML -> new TrendChart(this).write(out);
            case TEXT -> writeText(table);
            default ->
                table.write(
                        List.of("version", "rule", "count", "date", "tags", "author", "subject"),
                        checked.stream()
                                .flatMap(version -> counts.keySet().stream()
                                        .map(rule -> VersionWords.withDetails(
                                                        Json.object()
                                                                .put("version", version.name())
                                                                .put("rule", rule)
                                                                .put("count", count(rule, version)),
                                                        version)
                                                .putPOJO("tags", version.tags()))));
        }
    }

    int count(String rule, Version version) {
        return requireNonNull(requireNonNull(counts.get(rule)).get(version.name()));
    }

    /** The versions that one line can join: of a whole history, the trunk's first parents, and else all by date. */
    List<Version> line() {
        Map<String, Version> byName = checked.stream().collect(Collectors.toMap(Version::name, version -> version));
        if (checked.size() > MOST_LINES
                && checked.stream()
                                .filter(version -> byName.keySet().containsAll(version.parents()))
                                .count()
                        > 0.9 * checked.size()) {
            Version head = Refs.TRUNK_NAMES.stream()
                    .flatMap(trunk -> checked.stream()
                            .filter(version -> version.refs().contains(trunk)
                                    || version.refs().contains("origin/" + trunk)))
                    .findFirst()
                    .orElse(checked.get(checked.size() - 1));
            List<Version> line = new ArrayList<>();
            for (Version next = head;
                    next != null;
                    next = next.parents().isEmpty()
                            ? null
                            : byName.get(next.parents().get(0))) {
                line.add(next);
            }
            Collections.reverse(line);
            return line;
        }
        return checked.stream()
                .sorted(Comparator.comparing(version -> Selectors.dateIn(version.details())
                        .map(ZonedDateTime::toInstant)
                        .orElse(Instant.MIN)))
                .toList();
    }

    /** Those of the line whose count differs from that before, and its ends. */
    List<Version> steps(List<Version> line, Collection<String> rules) {
        return IntStream.range(0, line.size())
                .filter(at -> at == 0
                        || at == line.size() - 1
                        || rules.stream().anyMatch(rule -> count(rule, line.get(at)) != count(rule, line.get(at - 1))))
                .mapToObj(line::get)
                .toList();
    }

    private void writeText(Table table) throws IOException {
        List<Version> line = line();
        List<Version> steps = line.size() <= MOST_LINES ? line : steps(line, counts.keySet());
        int stride = (steps.size() + MOST_LINES - 1) / MOST_LINES;
        List<Version> shown = IntStream.range(0, steps.size())
                .filter(at -> (steps.size() - 1 - at) % stride == 0)
                .mapToObj(steps::get)
                .toList();
        boolean isDated =
                shown.stream().anyMatch(version -> !VersionWords.dayOf(version).isEmpty());
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of("date", "version").skip(isDated ? 0 : 1), counts.keySet().stream())
                .toList());
        shown.forEach(version -> rows.add(Stream.concat(
                        Stream.of(VersionWords.dayOf(version), versions.label(version.name()))
                                .skip(isDated ? 0 : 1),
                        counts.keySet().stream().map(rule -> String.valueOf(count(rule, version))))
                .toList()));
        table.writeText(rows);
        if (shown.size() < checked.size()) {
            table.line("These are " + shown.size() + " of " + Phrases.count(checked.size(), "version")
                    + ", at which the count steps. --format csv has all, and html draws them.");
        }
    }
}
