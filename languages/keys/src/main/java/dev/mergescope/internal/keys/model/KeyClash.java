package dev.mergescope.internal.keys.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Two or more entries that take one key. */
public record KeyClash(UniqueKey key, List<KeyedEntry> entries) {
    public static List<KeyClash> among(List<KeyedEntry> entries) {
        Map<String, KeyClash> byKey = new LinkedHashMap<>();
        for (KeyedEntry entry : entries) {
            entry.keys()
                    .forEach(key -> byKey.computeIfAbsent(key.id(), id -> new KeyClash(key, new ArrayList<>()))
                            .entries
                            .add(entry));
        }
        return byKey.values().stream().filter(clash -> clash.entries.size() > 1).toList();
    }
}
