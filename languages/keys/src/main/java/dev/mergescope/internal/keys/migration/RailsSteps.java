package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.keys.migration.SchemaStep.Action;
import dev.mergescope.internal.keys.tree.FileParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a Rails migration whose {@code change} or {@code up} has only plain calls with literal names. Used once. */
final class RailsSteps {
    static final FileParser<List<SchemaStep>> PARSER = (path, text) -> Optional.of(new RailsSteps().read(text));

    private static final Pattern CALL =
            Pattern.compile("(?!.*(?:\\b(?:if|unless|rescue)\\b|;))([\\w.]+)(?:[ (] ?(.*))?");

    /** One of the first arguments: a name, or a list of names. */
    private static final Pattern ARGUMENT =
            Pattern.compile("\\G(?::\\w++|[\"']\\w++[\"']|(?:%[iw])?\\[[\\w\\s:,\"']*+])(?:, ?|(?=[ )]|$)(?! ?=>))");

    private static final Pattern INDEX_NAME =
            Pattern.compile("(?:\\bname:|:name ?=>) ?(?:(?::|[\"'](?=\\w++[\"']))(\\w++))?");
    private static final Pattern WORD = Pattern.compile("\\w+");
    private static final Pattern COMMENT = Pattern.compile("(\"[^\"]*+\"|'[^']*+')|#.*");
    private static final Pattern HARMLESS =
            Pattern.compile("|end|class \\w+ < [\\w:]+(?:\\[[\\d.]+])?|disable_ddl_transaction!");

    private final List<SchemaStep> steps = new ArrayList<>();
    private int line;

    /** That of the open block of {@code create_table} or {@code change_table}; empty if the block may not run. */
    private String open = "";

    private List<SchemaStep> read(String text) {
        boolean isDown = false;
        List<String> lines = text.lines()
                .map(code -> COMMENT.matcher(code).replaceAll("$1").strip())
                .toList();
        for (int next = 0; next < lines.size(); ) {
            line = next + 1;
            StringBuilder joined = new StringBuilder();
            do {
                joined.append(lines.get(next++)).append(' ');
            } while (next < lines.size()
                    && (lines.get(next - 1).matches(".*[,(]") || lines.get(next).startsWith(")")));
            String code = joined.toString().strip();
            if (code.matches("def (?:self\\.)?(?:change|up|down)")) {
                isDown = code.endsWith("down");
            } else if (!isDown && !HARMLESS.matcher(code).matches() && !addCall(code)) {
                return List.of(SchemaStep.UNKNOWN);
            }
        }
        return steps;
    }

    /** Whether it is understood. */
    private boolean addCall(String code) {
        Matcher call = CALL.matcher(code);
        if (!call.matches()) {
            return false;
        }
        String method = call.group(1);
        String rest = Objects.requireNonNullElse(call.group(2), "");
        List<String> names = ARGUMENT.matcher(rest)
                .results()
                .flatMap(argument ->
                        WORD.matcher(argument.group().replaceFirst("^%.", "")).results())
                .map(MatchResult::group)
                .toList();
        if (method.startsWith("t.")) {
            return open.isEmpty() || addInBlock(method.substring(2), names, rest);
        }
        return !names.isEmpty() && addChange(method, names.get(0), names.subList(1, names.size()), rest);
    }

    /** A call on the table of a block stands for one that names the table. */
    private boolean addInBlock(String method, List<String> names, String rest) {
        return switch (method) {
            case "index", "timestamps", "foreign_key", "check_constraint" ->
                addChange("add_" + method, open, names, rest);
            case "rename", "change" -> addChange(method + "_column", open, names, rest);
            case "change_null", "change_default" -> addChange("change_column", open, names, rest);
            case "remove" -> addChange("remove_columns", open, names, rest);
            case "column", "primary_key" -> addChange("add_column", open, names, rest);
            default ->
                method.matches("(?:remove|rename)_.*|.*_constraint")
                        ? addChange(method, open, names, rest)
                        : !names.isEmpty()
                                && names.stream()
                                        .allMatch(name ->
                                                addChange("add_column", open, List.of(columnOf(method, name)), rest));
        };
    }

    /** {@code names} follow the table, and {@code rest} has all arguments. */
    private boolean addChange(String method, String table, List<String> names, String rest) {
        boolean isOptional = rest.contains("_exists");
        Action create = isOptional ? Action.CREATE_IF_ABSENT : Action.CREATE;
        if (method.equals("create_table")) {
            if (rest.contains("force")) {
                add(Action.DROP, table, "");
            }
            add(create, table, "");
            open = isOptional ? "" : table;
            return true;
        }
        if (!isOptional) {
            add(Action.USE, table, "");
        }
        switch (method) {
            case "change_table" -> open = table;
            case "drop_table" -> {
                Stream.concat(Stream.of(table), names.stream()).forEach(name -> add(Action.DROP, name, ""));
                open = "";
            }
            case "add_timestamps" ->
                Stream.of("created_at", "updated_at").forEach(column -> add(create, table, column));
            case "add_index" -> addIndex(create, table, names, rest);
            case "remove_index", "rename_index" -> steps.add(SchemaStep.INDEXES_UNKNOWN);
            default -> {
                return method.matches("remove_foreign_key|(?:(?:add|remove)_)?\\w+_constraint")
                        || (!names.isEmpty() && addNamed(method, table, names, isOptional));
            }
        }
        return true;
    }

    private boolean addNamed(String method, String table, List<String> names, boolean isOptional) {
        String name = columnOf(method, names.get(0));
        switch (method) {
            case "add_column", "add_reference", "add_belongs_to" ->
                add(isOptional ? Action.CREATE_IF_ABSENT : Action.CREATE, table, name);
            case "remove_column", "remove_reference", "remove_belongs_to" -> remove(table, name, isOptional);
            case "remove_columns" -> names.forEach(column -> remove(table, column, isOptional));
            case "rename_table" -> {
                add(Action.DROP, table, "");
                add(Action.CREATE, name, "");
            }
            case "rename_column" -> {
                remove(table, name, false);
                add(Action.CREATE, table, names.get(names.size() - 1));
                return names.size() == 2;
            }
            case "change_column", "change_column_null", "change_column_default" -> add(Action.USE, table, name);
            case "add_foreign_key" -> add(Action.USE, name, "");
            default -> {
                return false;
            }
        }
        return true;
    }

    private void remove(String table, String column, boolean isOptional) {
        if (!isOptional) {
            add(Action.USE, table, column);
        }
        add(Action.DROP, table, column);
    }

    /** One without a name is named for its columns. Nothing is known of a computed name. */
    private void addIndex(Action create, String table, List<String> columns, String rest) {
        columns.forEach(column -> add(Action.USE, table, column));
        Matcher given = INDEX_NAME.matcher(rest);
        String name = given.find()
                ? given.group(1)
                : columns.isEmpty() ? null : "index_" + table + "_on_" + String.join("_and_", columns);
        if (name != null) {
            add(create, table, "index " + name);
        }
    }

    private static String columnOf(String method, String name) {
        return method.matches(".*(?:references?|belongs_to)") ? name + "_id" : name;
    }

    private void add(Action action, String table, String column) {
        steps.add(new SchemaStep(action, table, column, line));
    }
}
