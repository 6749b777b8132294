package dev.mergescope.internal.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mergescope.Location;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.uses.Uses;
import dev.mergescope.internal.uses.Uses.Edit;
import dev.mergescope.internal.uses.Uses.Row;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the open branches do to a symbol and its uses, and then the trunks' own uses. */
public record UsesReport(Uses uses, Writer out) {
    private static final int MOST_LINES = 12;

    public void writeJsonLines() throws IOException {
        Stream<ObjectNode> symbol = Stream.of(Json.tree(Map.of(
                "kind", "symbol", "ids", uses.ids(), "candidates", uses.namesakes(), "branches", uses.branches())));
        Stream<ObjectNode> unread = uses.unread().entrySet().stream()
                .map(file -> Json.object()
                        .put("kind", "unread")
                        .put("path", file.getKey())
                        .put("message", file.getValue()));
        new Table(AnswerFormat.JSONL, out)
                .write(
                        List.of(),
                        Stream.of(symbol, uses.rows().stream().map(UsesReport::lineOf), unread)
                                .flatMap(lines -> lines));
    }

    private static ObjectNode lineOf(Row row) {
        boolean declares = row.relation().equals(Uses.DECLARES);
        ObjectNode line =
                Json.object().put("kind", declares ? "declaration" : "use").put("branch", row.branch());
        row.edit().ifPresent(edit -> line.put("change", edit.name().toLowerCase(Locale.ROOT)));
        if (!declares) {
            line.put("user", row.user()).put("relation", row.relation());
        }
        line.put("target", row.target());
        row.location().ifPresent(place -> line.put("path", place.path()).put("line", place.line()));
        Stream.of("commit", "author")
                .filter(row.commit()::containsKey)
                .forEach(key -> line.put(key, row.commit().get(key)));
        return row.edit().isPresent() && row.commit().isEmpty() ? line.put("uncommitted", true) : line;
    }

    public void writeText() throws IOException {
        Table table = new Table(AnswerFormat.TEXT, out);
        Map<String, List<Row>> byBranch = uses.rows().stream()
                .filter(row -> row.edit().isPresent())
                .collect(Collectors.groupingBy(Row::branch, LinkedHashMap::new, Collectors.toList()));
        List<List<String>> lines = new ArrayList<>();
        if (!uses.ids().isEmpty()) {
            lines.add(List.of((byBranch.isEmpty() ? "None" : byBranch.size()) + " of "
                    + Phrases.count(uses.branches(), "open branch")
                    + (byBranch.size() > 1 ? " touch " : " touches ")
                    + Phrases.shortened(
                            uses.ids().stream().map(this::fullNameOf),
                            uses.ids().size(),
                            "overload")
                    + (uses.unread().isEmpty() ? "." : ", as far as read.")));
            byBranch.forEach((branch, rows) ->
                    section(lines, branch, rows.stream().map(this::cellsOf).toList()));
            uses.trunks().forEach(trunk -> sumUp(lines, trunk));
        }
        section(
                lines,
                uses.ids().isEmpty() ? "It could be" : "Also called so",
                uses.namesakes().stream()
                        .map(id -> id.equals(fullNameOf(id)) ? List.of(id) : List.of(id, labelOf(id)))
                        .toList());
        section(lines, "Not read", uses.unread().values().stream().map(List::of).toList());
        table.writeText(lines);
    }

    private List<String> cellsOf(Row row) {
        Edit edit = row.edit().orElseThrow();
        String target = uses.ids().size() == 1 ? "it" : labelOf(row.target());
        String what = row.relation().equals(Uses.DECLARES)
                ? (edit == Edit.ADDED ? "declares " : edit == Edit.CHANGED ? "changes " : "removes ") + target
                : (edit == Edit.ADDED ? "adds: " : edit == Edit.CHANGED ? "edits: " : "drops: ")
                        + wordsFor(row, target);
        return List.of(
                what,
                row.commit().isEmpty()
                        ? "not committed yet"
                        : row.commit().getOrDefault("author", "") + ", "
                                + Phrases.commit(row.commit().getOrDefault("commit", "")),
                placeOf(row));
    }

    private void sumUp(List<List<String>> lines, String trunk) {
        Map<Boolean, List<Row>> byDeclares = uses.rows().stream()
                .filter(row -> row.edit().isEmpty() && row.branch().equals(trunk))
                .collect(Collectors.partitioningBy(row -> row.relation().equals(Uses.DECLARES)));
        List<Row> used = requireNonNull(byDeclares.get(false));
        List<String> places = requireNonNull(byDeclares.get(true)).stream()
                .map(UsesReport::placeOf)
                .toList();
        Map<String, List<Row>> byFile = used.stream()
                .collect(Collectors.groupingBy(
                        row -> row.location().map(Location::path).orElse(row.user()),
                        TreeMap::new,
                        Collectors.toList()));
        lines.addAll(List.of(
                List.of(""),
                List.of(trunk
                        + (places.isEmpty()
                                ? " does not declare it"
                                : " declares it at " + Phrases.shortened(places.stream(), places.size(), "place"))
                        + ", and has "
                        + (used.isEmpty()
                                ? "no use."
                                : Phrases.count(used.size(), "use") + " in " + Phrases.count(byFile.size(), "file")
                                        + "."))));
        indent(
                lines,
                byFile.values().stream()
                        .sorted(Comparator.comparing(same -> -same.size()))
                        .map(same -> List.of(
                                placeOf(same.get(0)) + (same.size() > 1 ? ", and " + (same.size() - 1) + " more" : "")))
                        .toList());
    }

    private static void section(List<List<String>> lines, String heading, List<List<String>> rows) {
        if (!rows.isEmpty()) {
            lines.addAll(lines.isEmpty() ? List.of(List.of(heading)) : List.of(List.of(""), List.of(heading)));
            indent(lines, rows);
        }
    }

    private static void indent(List<List<String>> lines, List<List<String>> rows) {
        rows.stream()
                .limit(MOST_LINES)
                .forEach(cells -> lines.add(Stream.concat(
                                Stream.of("  " + cells.get(0)), cells.stream().skip(1))
                        .toList()));
        if (rows.size() > MOST_LINES) {
            lines.add(List.of("  and " + (rows.size() - MOST_LINES) + " more; --format jsonl has all"));
        }
    }

    private static String placeOf(Row row) {
        return row.location().map(place -> place.path() + ":" + place.line()).orElse(row.user());
    }

    /** Most of Java's edges are named by verbs, and a model's by nouns. */
    private String wordsFor(Row use, String target) {
        String user = labelOf(use.user()).replaceFirst("\\(.+\\)$", "(…)");
        if (use.user().startsWith("xmi:")) {
            return user + " has " + target + " as " + use.relation();
        }
        return switch (use.relation()) {
            case "REFERS_TO" -> "a reference to " + target;
            case "imports" -> "an import of " + target;
            case "annotatedWith" -> user + " is annotated with " + target;
            case "hasType" -> user + " has " + target + " as its type";
            default -> user + " " + use.relation() + " " + target;
        };
    }

    private String labelOf(String id) {
        return uses.labels().getOrDefault(id, id);
    }

    /** Java's ids are names already. */
    private String fullNameOf(String id) {
        return id.endsWith(labelOf(id)) ? id : labelOf(id);
    }
}
