package dev.mergescope.internal.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.LogEntry;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Node;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.Phrases;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** What differs between two versions, and what an element has gone through. */
public record ChangeReports(VersionWords versions, AnswerFormat format, Writer out) {
    private static final int MOST_EXAMPLES = 3;

    /** Each violation is in just one of the two versions. */
    public void writeViolations(List<Violation> violations, String from, String to) throws IOException {
        Function<Violation, String> change = found -> found.versions().contains(to) ? "added" : "removed";
        Table table = new Table(format, out);
        if (format != AnswerFormat.TEXT) {
            table.write(
                    List.of("change", "rule", "level", "message", "match"),
                    violations.stream()
                            .map(found ->
                                    JsonLinesReport.lineOf(found, line -> line.put("change", change.apply(found)))));
            return;
        }
        table.writeText(violations.stream()
                .sorted(Comparator.comparing(change))
                .map(found -> List.of(
                        change.apply(found),
                        found.message() + " [" + found.rule() + "]"
                                + found.locations().stream()
                                        .findFirst()
                                        .map(place -> " " + place.path() + ":" + place.line())
                                        .orElse("")))
                .toList());
        long added = violations.stream().map(change).filter("added"::equals).count();
        table.line("From " + versions.label(from) + " to " + versions.label(to) + ": " + Phrases.count(added, "match")
                + " added, " + (violations.size() - added) + " removed.");
    }

    /** A row for each type of node and edge. */
    public void writeSummary(String from, String to) throws IOException {
        MultiVersionModel model = versions.model();
        Change change = model.diff(from, to);
        Map<String, Collection<Element>> byChange = new LinkedHashMap<>();
        byChange.put("added", change.add());
        byChange.put("removed", model.diff(to, from).add());
        byChange.put("changed", model.elements(to, change.set().keySet()).values());
        Map<String, ObjectNode> rows = new TreeMap<>();
        byChange.forEach((what, elements) -> elements.forEach(element -> {
            ObjectNode row = rows.computeIfAbsent(
                    (element instanceof Edge ? "2" : "1") + element.type(),
                    key -> Json.object()
                            .put("type", element instanceof Edge ? "[:" + element.type() + "]" : element.type())
                            .put("added", 0)
                            .put("removed", 0)
                            .put("changed", 0)
                            .put("such as", ""));
            row.put(what, row.path(what).asInt() + 1);
            if (element instanceof Node node && row.path(what).asInt() <= MOST_EXAMPLES) {
                String sign = what.equals("added") ? "+" : what.equals("removed") ? "-" : "~";
                String name = PlainText.shortened(
                        node.attributes().getOrDefault("name", node.id()).toString(), 24);
                row.put("such as", (row.path("such as").asText() + " " + sign + name).strip());
            }
        }));
        Table table = new Table(format, out);
        if (rows.isEmpty() && format == AnswerFormat.TEXT) {
            table.line(versions.label(from) + " and " + versions.label(to) + " have the same model.");
        } else {
            table.write(List.of("type", "added", "removed", "changed", "such as"), rows.values().stream());
        }
    }

    public void writeLog(List<LogEntry> entries) throws IOException {
        Table table = new Table(format, out);
        if (format != AnswerFormat.TEXT) {
            table.write(
                    List.of("version", "change", "id", "date", "author", "subject"),
                    entries.stream()
                            .map(entry -> VersionWords.withDetails(
                                    Json.object()
                                            .put("version", entry.version())
                                            .put("change", entry.change().toString())
                                            .put("id", entry.id()),
                                    versions.model().version(entry.version()))));
            return;
        }
        List<List<String>> lines = new ArrayList<>();
        String id = "";
        for (LogEntry entry : entries) {
            if (!entry.id().equals(id)) {
                id = entry.id();
                lines.add(List.of(id));
            }
            lines.add(Stream.concat(
                            Stream.of("  " + entry.change()),
                            VersionWords.cells(versions.model().version(entry.version())).stream())
                    .toList());
        }
        table.writeText(lines);
    }
}
