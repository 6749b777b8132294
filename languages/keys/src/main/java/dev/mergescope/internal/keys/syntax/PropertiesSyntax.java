package dev.mergescope.internal.keys.syntax;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Properties;
import org.apache.commons.lang3.StringUtils;

/** Hands each logical line to {@link Properties}, which tells neither lines nor repeated keys by itself. */
final class PropertiesSyntax {
    private PropertiesSyntax() {}

    static DataNode parse(String text) {
        DataNode file = DataNode.container(null, 1);
        DataNode document = DataNode.container(null, 1);
        file.children().add(document);
        List<String> lines = text.lines().toList();
        int next = 0;
        while (next < lines.size()) {
            int start = next++;
            String line = lines.get(start).strip();
            // Spring Boot's separator of documents.
            if (line.equals("#---") || line.equals("!---")) {
                document = DataNode.container(null, next);
                file.children().add(document);
            } else if (!line.isEmpty() && !line.startsWith("#") && !line.startsWith("!")) {
                while (next < lines.size() && continues(lines.get(next - 1))) {
                    next++;
                }
                document.children().addAll(property(String.join("\n", lines.subList(start, next)), start + 1));
            }
        }
        return file;
    }

    private static boolean continues(String line) {
        return (line.length() - StringUtils.stripEnd(line, "\\").length()) % 2 == 1;
    }

    private static List<DataNode> property(String logicalLine, int line) {
        if (logicalLine.startsWith("<<<<<<< ")) {
            throw UnreadableText.syntax(line, "it has git's conflict markers");
        }
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(logicalLine));
        } catch (IOException | IllegalArgumentException e) {
            throw UnreadableText.syntax(line, e.getMessage());
        }
        return properties.stringPropertyNames().stream()
                .map(key -> DataNode.scalar(key, line, properties.getProperty(key)))
                .toList();
    }
}
