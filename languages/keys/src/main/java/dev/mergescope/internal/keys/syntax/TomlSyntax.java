package dev.mergescope.internal.keys.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads TOML. The parser tells a repeated key as an error that names the first one's line, and goes on. */
final class TomlSyntax {
    private static final int LARGEST = 1 << 20;
    private static final Pattern REPEATED =
            Pattern.compile("(?:previously|already) defined at line (\\d+), column (\\d+)");

    /** By the line of a key, where it is repeated. */
    private final Map<Integer, List<Repetition>> repetitions = new HashMap<>();

    private record Repetition(String message, int line) {}

    private TomlSyntax() {}

    static DataNode parse(String text) {
        if (text.length() > LARGEST) {
            throw UnreadableText.refused("is larger than 1 MiB");
        }
        TomlParseResult result = Toml.parse(text, TomlParseOptions.sourceless().withMaxNestingDepth(DataNode.DEEPEST));
        TomlSyntax syntax = new TomlSyntax();
        if (result.hasErrors()) {
            syntax.collect(result.errors(), text.lines().toList());
        }
        DataNode file = DataNode.container(null, 1);
        file.children().add(syntax.node(null, 1, result, 1));
        // What has no place in the tree must not pass unseen.
        syntax.repetitions.values().stream().flatMap(List::stream).findFirst().ifPresent(lost -> {
            throw UnreadableText.syntax(lost.line(), lost.message());
        });
        return file;
    }

    private void collect(List<TomlParseError> errors, List<String> lines) {
        int resumeAt = 0;
        for (TomlParseError error : errors) {
            int line = error.position().line();
            String message = String.valueOf(error.getMessage());
            Matcher first = REPEATED.matcher(message);
            if (!first.find()) {
                throw message.startsWith("Nesting is too deep")
                        ? UnreadableText.tooDeep(line)
                        : UnreadableText.syntax(line, message);
            }
            if (line > resumeAt) {
                repetitions
                        .computeIfAbsent(Integer.parseInt(first.group(1)), key -> new ArrayList<>())
                        .add(new Repetition(message, line));
                // After a repeated header, the parser puts that table's keys into the table before it.
                resumeAt = isHeader(lines.get(line - 1))
                        ? IntStream.range(line, lines.size())
                                .filter(index -> isHeader(lines.get(index)))
                                .findFirst()
                                .orElse(lines.size())
                        : resumeAt;
            }
        }
    }

    private static boolean isHeader(String line) {
        return line.strip().startsWith("[");
    }

    private DataNode node(@Nullable String name, int line, Object value, int depth) {
        if (depth > DataNode.DEEPEST) {
            throw UnreadableText.tooDeep(line);
        }
        DataNode node = DataNode.container(name, line);
        if (value instanceof TomlTable table) {
            for (Map.Entry<String, Object> entry : table.entrySet()) {
                TomlPosition position = table.inputPositionOf(List.of(entry.getKey()));
                DataNode child =
                        node(entry.getKey(), position == null ? line : position.line(), entry.getValue(), depth + 1);
                node.children().add(child);
                addRepetitions(entry.getKey(), child.line(), node);
            }
            node.children().sort(Comparator.comparing(DataNode::line));
        } else if (value instanceof TomlArray array) {
            for (int index = 0; index < array.size(); index++) {
                node.children().add(node(null, array.inputPositionOf(index).line(), array.get(index), depth + 1));
            }
        } else {
            return DataNode.scalar(name, line, value.toString());
        }
        return node;
    }

    /** Of the keys on one line, as in {@code a.b = 1}, the message names the repeated one last. */
    private void addRepetitions(String key, int line, DataNode parent) {
        List<Repetition> here = repetitions.getOrDefault(line, new ArrayList<>());
        for (Repetition repetition : List.copyOf(here)) {
            if (repetition.message().contains(Toml.joinKeyPath(List.of(key)) + " ")) {
                parent.children().add(DataNode.container(key, repetition.line()));
                here.remove(repetition);
            }
        }
    }
}
