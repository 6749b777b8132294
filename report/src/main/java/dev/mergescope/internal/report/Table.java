package dev.mergescope.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Writes rows as JSON Lines, as CSV, or in columns for people. */
record Table(AnswerFormat format, Writer out) {
    /** A cell beyond this does not widen its column. */
    private static final int WIDEST_COLUMN = 60;

    /** JSON Lines have all fields of a row, whatever the columns. */
    void write(List<String> columns, Stream<ObjectNode> rows) throws IOException {
        if (format == AnswerFormat.TEXT) {
            writeText(Stream.concat(
                            Stream.of(columns),
                            rows.map(row -> columns.stream()
                                    .map(column -> text(row.get(column)))
                                    .toList()))
                    .toList());
            return;
        }
        if (format == AnswerFormat.CSV) {
            out.write(columns.stream().map(Table::quoted).collect(Collectors.joining(",", "", "\r\n")));
        }
        for (Iterator<ObjectNode> next = rows.iterator(); next.hasNext(); ) {
            ObjectNode row = next.next();
            out.write(
                    format == AnswerFormat.CSV
                            ? columns.stream()
                                    .map(column -> cell(row.get(column)))
                                    .collect(Collectors.joining(",", "", "\r\n"))
                            : Json.COMPACT.writeValueAsString(row) + "\n");
        }
    }

    void writeText(List<List<String>> lines) throws IOException {
        Map<Integer, Integer> widths = new HashMap<>();
        lines.forEach(cells -> IntStream.range(0, cells.size() - 1)
                .forEach(column -> widths.merge(
                        column, Math.min(WIDEST_COLUMN, cells.get(column).length()), Math::max)));
        for (List<String> cells : lines) {
            line(IntStream.range(0, cells.size())
                    .mapToObj(column -> StringUtils.rightPad(cells.get(column), widths.getOrDefault(column, 0)))
                    .collect(Collectors.joining("  "))
                    .stripTrailing());
        }
    }

    void line(String text) throws IOException {
        out.write(PlainText.escape(text) + "\n");
    }

    private static String cell(@Nullable JsonNode value) {
        if (value == null || value.isNull()) {
            return "";
        }
        return value.isNumber() || value.isBoolean() ? value.asText() : quoted(text(value));
    }

    /** A spreadsheet takes a cell for a formula by its first sign, even in quotes, unless an apostrophe precedes that. */
    private static String quoted(String text) {
        return '"'
                + text.replaceFirst("^(?=\\s*[=+\\-@\\uFF1D\\uFF0B\\uFF0D\\uFF20]|[\\t\\r\\n])", "'")
                        .replace("\"", "\"\"")
                + '"';
    }

    private static String text(@Nullable JsonNode value) {
        try {
            return value == null
                    ? ""
                    : value.isValueNode() && !value.isPojo() ? value.asText() : Json.COMPACT.writeValueAsString(value);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
