package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.tree.FilePaths;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Takes migrations in order, and names their tables and columns so that two names are one only while the first exists. */
final class SchemaState {
    /** By table and column, the key of one that exists, or nothing for one that was dropped. Others are unknown. */
    private final Map<String, Map<String, Optional<String>>> tables = new HashMap<>();

    private final Map<String, Integer> creations = new HashMap<>();

    FileNames after(String path, List<SchemaStep> steps) {
        FileNames file = new FileNames();
        for (SchemaStep step : steps) {
            // With and without its schema, or in quotes, it may be one table.
            tables.keySet()
                    .removeIf(
                            other -> !other.equals(step.table()) && bare(other).equals(bare(step.table())));
            Map<String, Optional<String>> table = tables.computeIfAbsent(step.table(), name -> new HashMap<>());
            table.keySet().removeIf(other -> !other.equals(step.column()) && other.equalsIgnoreCase(step.column()));
            take(step, table, path, file);
        }
        return file;
    }

    private void take(SchemaStep step, Map<String, Optional<String>> table, String path, FileNames file) {
        String phrase = step.phrase();
        Optional<String> known = table.getOrDefault(step.column(), Optional.empty());
        boolean isDropped = known.isEmpty() && table.containsKey(step.column());
        if (step.column().isEmpty() && step.action() != SchemaStep.Action.USE) {
            table.clear();
        }
        switch (step.action()) {
            case FORGET -> tables.clear();
            case USE -> {
                if (isDropped) {
                    file.add(
                            Role.REQUIRED,
                            step.name(),
                            phrase + ", which an earlier migration drops or renames,",
                            step.line());
                }
            }
            case FORGET_INDEXES -> forgetIndexes();
            case DROP -> {
                forgetIndexes();
                table.put(step.column(), Optional.empty());
            }
            case CREATE, CREATE_IF_ABSENT -> {
                String key = known.orElseGet(() -> newKey(step, path));
                table.put(step.column(), Optional.of(key));
                file.add(
                        step.action() == SchemaStep.Action.CREATE ? Role.UNIQUE : Role.PROVIDED,
                        key,
                        phrase,
                        step.line());
            }
        }
    }

    private void forgetIndexes() {
        tables.values().forEach(parts -> parts.keySet().removeIf(SchemaStep::isIndex));
    }

    private String newKey(SchemaStep step, String path) {
        String key = step.name() + " of " + FilePaths.name(path);
        return key + "~" + creations.merge(key, 1, Integer::sum);
    }

    private static String bare(String table) {
        return table.substring(table.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }
}
