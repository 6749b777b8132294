package dev.mergescope.internal.stubs.lombok;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the {@code lombok.config} files above a source file add up to.
 *
 * @param values by key, in lower case. Most keys have one value
 */
public record LombokConfig(SortedMap<String, List<String>> values) {
    public static final String FILE_NAME = "lombok.config";

    private static final String IMPORT = "import";
    private static final Pattern ASSIGNMENT = Pattern.compile("([\\w.]+)\\s*([-+]?=)\\s*(.*)");

    /** From the texts of the files, the nearest first. */
    public static LombokConfig of(List<String> texts) {
        LombokConfig config = new LombokConfig(new TreeMap<>());
        int count = 0;
        while (count < texts.size() && !config.isOn("config.stopBubbling")) {
            texts.get(count++).lines().forEach(config::apply);
        }
        config.values.clear();
        for (int index = count - 1; index >= 0; index--) {
            texts.get(index).lines().forEach(config::apply);
        }
        return config;
    }

    private void apply(String written) {
        String line = written.strip();
        Matcher assignment = ASSIGNMENT.matcher(line);
        if (assignment.matches()) {
            List<String> list = values.computeIfAbsent(lower(assignment.group(1)), key -> new ArrayList<>());
            list.removeIf(old -> assignment.group(2).equals("=") || old.equals(assignment.group(3)));
            if (!assignment.group(2).equals("-=")) {
                list.add(assignment.group(3));
            }
        } else if (line.startsWith("clear ")) {
            values.remove(lower(line.substring("clear ".length()).strip()));
        } else if (line.startsWith(IMPORT + " ")) {
            values.putAll(Map.of(IMPORT, new ArrayList<>(List.of(line))));
        }
    }

    private static String lower(String key) {
        return key.toLowerCase(Locale.ROOT);
    }

    List<String> all(String key) {
        return values.getOrDefault(lower(key), List.of());
    }

    String get(String key, String otherwise) {
        return all(key).isEmpty() ? otherwise : all(key).get(0);
    }

    boolean isOn(String key) {
        return get(key, "").equalsIgnoreCase("true");
    }

    /** Imported files are not read. */
    boolean isComplete() {
        return all(IMPORT).isEmpty();
    }

    /** Whether it changes even the files that never mention Lombok. */
    public boolean affectsEveryFile() {
        return isOn("lombok.fieldDefaults.defaultPrivate") || isOn("lombok.fieldDefaults.defaultFinal");
    }
}
