package dev.mergescope.internal.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.MergescopeException;
import dev.mergescope.Node;
import dev.mergescope.QueryResult;
import dev.mergescope.internal.asking.NestedValues;
import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The rows of a query on some versions. */
public record QueryReport(VersionWords versions, AnswerFormat format, Writer out) {
    private static final String VERSION = "version";

    /** People are told the version only if there are {@code several}. */
    public void write(Iterator<QueryResult> results, boolean several) throws IOException {
        QueryResult first = results.next();
        boolean namesVersion = several || format != AnswerFormat.TEXT;
        if (namesVersion && first.columns().contains(VERSION)) {
            throw new MergescopeException(
                    "the column version is for the version that a row comes from; rename yours with AS");
        }
        List<String> columns = Stream.concat(
                        namesVersion ? Stream.of(VERSION) : Stream.empty(), first.columns().stream())
                .toList();
        Stream<QueryResult> all = Stream.concat(
                Stream.of(first),
                StreamSupport.stream(Spliterators.spliteratorUnknownSize(results, Spliterator.ORDERED), false));
        new Table(format, out)
                .write(
                        columns,
                        all.flatMap(result -> result.rows().stream().map(row -> lineOf(result.version(), row))));
    }

    private ObjectNode lineOf(String version, Map<String, @Nullable Object> row) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put(VERSION, format == AnswerFormat.TEXT ? versions.label(version) : version);
        row.forEach((column, value) -> fields.put(column, NestedValues.replaced(value, this::plain)));
        return Json.tree(fields);
    }

    /** Dates, durations and points are written as text. */
    private Object plain(Object value) {
        if (value instanceof Element || value instanceof QueryResult.Route) {
            return format == AnswerFormat.TEXT ? drawn(value) : value;
        }
        return value instanceof Number || value instanceof Boolean ? value : value.toString();
    }

    private static String drawn(Object value) {
        if (value instanceof Node node) {
            return "(" + node.id() + " :" + node.type() + ")";
        }
        if (value instanceof Edge edge) {
            return "(" + edge.source() + ")-[:" + edge.type() + "]->(" + edge.target() + ")";
        }
        QueryResult.Route route = (QueryResult.Route) value;
        StringBuilder text = new StringBuilder("(" + route.nodes().get(0).id() + ")");
        for (int step = 0; step < route.edges().size(); step++) {
            Edge edge = route.edges().get(step);
            String next = route.nodes().get(step + 1).id();
            text.append(edge.target().equals(next) ? "-[:" + edge.type() + "]->" : "<-[:" + edge.type() + "]-")
                    .append("(" + next + ")");
        }
        return text.toString();
    }
}
