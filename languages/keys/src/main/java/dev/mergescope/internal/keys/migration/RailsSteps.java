package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.keys.tree.FileParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the calls that stand by themselves, with literal names, in a Rails migration's {@code change} or {@code up}. */
final class RailsSteps {
    static final FileParser<List<SchemaStep>> PARSER = (path, text) -> Optional.of(read(text));

    private static final Pattern CALL = Pattern.compile(
            " {4}(add_column|remove_column|add_index|change_column(?:_null|_default)?)[ (][:\"'](\\w+)[\"']?, ?[:\"'](\\w+)[\"']?"
                    + "(?!.*(?:\\bif|\\bunless\\b|\\brescue\\b|;))(?:[,)].*)?");
    private static final Pattern HARMLESS = Pattern.compile(
            "\\s*(?:#.*|end|class \\w+ < [\\w:]+(?:\\[[\\d.]+])?|def (?:change|up)|disable_ddl_transaction!)?");

    private RailsSteps() {}

    private static List<SchemaStep> read(String text) {
        List<SchemaStep> steps = new ArrayList<>();
        List<String> lines = text.lines().map(String::stripTrailing).toList();
        boolean isDown = false;
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index);
            isDown = line.startsWith("  def ") ? line.equals("  def down") : isDown;
            Matcher call = CALL.matcher(line);
            if (!isDown && call.matches()) {
                SchemaStep.Action action = switch (call.group(1)) {
                    case "add_column" -> SchemaStep.Action.CREATE;
                    case "remove_column" -> SchemaStep.Action.DROP;
                    default -> SchemaStep.Action.USE;
                };
                steps.add(new SchemaStep(action, call.group(2), call.group(3), index + 1));
            } else if (!isDown && !HARMLESS.matcher(line).matches()) {
                return List.of(SchemaStep.UNKNOWN);
            }
        }
        return steps;
    }
}
