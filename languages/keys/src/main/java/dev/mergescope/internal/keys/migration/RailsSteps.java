package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.keys.migration.SchemaStep.Action;
import dev.mergescope.internal.keys.tree.FileParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a Rails migration whose {@code change} or {@code up} has only plain calls with literal names. Used once. */
final class RailsSteps {
    static final FileParser<List<SchemaStep>> PARSER = (path, text) -> Optional.of(new RailsSteps().read(text));

    private static final String NAME = "[:\"'](\\w+)[\"']?";
    private static final Pattern CALL = Pattern.compile(
            "(?!.*(?:\\b(?:if|unless|rescue)\\b|;))([\\w.]+)[ (]" + NAME + "(?:, ?" + NAME + ")?([,) ].*)?");
    private static final Pattern HARMLESS = Pattern.compile(
            "|#.*|end|class \\w+ < [\\w:]+(?:\\[[\\d.]+])?|disable_ddl_transaction!|t\\.(?:timestamps|index)\\b.*");

    private final List<SchemaStep> steps = new ArrayList<>();
    private int line;

    /** That of the block of {@code create_table}; empty if it may exist already. */
    private String created = "";

    private List<SchemaStep> read(String text) {
        boolean isDown = false;
        for (String code : text.lines().map(String::strip).toList()) {
            line++;
            Matcher call = CALL.matcher(code);
            if (code.matches("def (?:self\\.)?(?:change|up|down)")) {
                isDown = code.endsWith("down");
            } else if (!isDown && !HARMLESS.matcher(code).matches() && !(call.matches() && addCall(call))) {
                return List.of(SchemaStep.UNKNOWN);
            }
        }
        return steps;
    }

    /** Whether it is understood. */
    private boolean addCall(Matcher call) {
        String method = call.group(1);
        String table = call.group(2);
        String options = String.valueOf(call.group(4));
        boolean isOptional = options.contains("_exists");
        if (method.startsWith("t.")) {
            if (!created.isEmpty() && !method.matches("t\\.(?:foreign_key|\\w+_constraint)")) {
                add(Action.CREATE, created, columnOf(method, table));
            }
        } else if (method.equals("create_table")) {
            if (options.contains("force")) {
                add(Action.DROP, table, "");
            }
            add(isOptional ? Action.CREATE_IF_ABSENT : Action.CREATE, table, "");
            created = isOptional ? "" : table;
        } else {
            if (!isOptional) {
                add(Action.USE, table, "");
            }
            return addChange(method, table, call.group(3) == null ? "" : columnOf(method, call.group(3)), options);
        }
        return true;
    }

    /** {@code name} is the second argument, if that is a name. */
    private boolean addChange(String method, String table, String name, String options) {
        boolean isOptional = options.contains("_exists");
        Matcher third = Pattern.compile(", ?" + NAME).matcher(options);
        switch (name.isEmpty() ? method + " alone" : method) {
            case "add_column", "add_reference", "add_belongs_to" ->
                add(isOptional ? Action.CREATE_IF_ABSENT : Action.CREATE, table, name);
            case "drop_table alone", "remove_column", "remove_reference", "remove_belongs_to" -> {
                if (!isOptional && !name.isEmpty()) {
                    add(Action.USE, table, name);
                }
                add(Action.DROP, table, name);
            }
            case "rename_table" -> {
                add(Action.DROP, table, "");
                add(Action.CREATE, name, "");
            }
            case "rename_column" -> {
                return third.lookingAt()
                        && addChange("remove_column", table, name, "")
                        && addChange("add_column", table, third.group(1), "");
            }
            case "add_index", "change_column", "change_column_null", "change_column_default" ->
                add(Action.USE, table, name);
            case "add_foreign_key" -> add(Action.USE, name, "");
            default -> {
                return method.matches("(?:add|remove)_(?:index|foreign_key|check_constraint)");
            }
        }
        return true;
    }

    private static String columnOf(String method, String name) {
        return method.matches(".*(?:references?|belongs_to)") ? name + "_id" : name;
    }

    private void add(Action action, String table, String column) {
        steps.add(new SchemaStep(action, table, column, line));
    }
}
