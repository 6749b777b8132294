package dev.mergescope.internal.query;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes users' names and values into Cypher so that they stay names and values. */
public final class Literals {
    private Literals() {}

    /** Neo4j reads Unicode escapes even between backticks, so a backslash is written as one. */
    public static String name(String name) {
        return "`" + name.replace("`", "``").replaceAll("\\\\(?=u)", "\\\\u005C") + "`";
    }

    /** Of a string, a number, a boolean, or a list or a map of them. */
    public static String of(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(Literals::of).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Map<?, ?> entries) {
            return entries.entrySet().stream()
                    .map(entry -> name(entry.getKey().toString()) + ": " + of(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return value instanceof String text
                ? "'"
                        + text.replace("\\", "\\\\")
                                .replace("'", "\\'")
                                .replace("\n", "\\n")
                                .replace("\r", "\\r") + "'"
                : value.toString();
    }
}
