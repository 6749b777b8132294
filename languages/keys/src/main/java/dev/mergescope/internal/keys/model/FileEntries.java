package dev.mergescope.internal.keys.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Collects the entries of one file, and keeps their ids apart. */
public final class FileEntries {
    private final String path;
    private final List<KeyedEntry> entries = new ArrayList<>();
    private final Map<String, Integer> occurrences = new HashMap<>();

    public FileEntries(String path) {
        this.path = path;
    }

    /**
     * {@code name} should hold what tells two entries with the same key apart, since what two branches add under one id
     * is one node in their merge.
     */
    public KeyedEntry add(String type, String name, int line, String phrase) {
        return add(type, name, line, phrase, KeyedIds.ofFile(path), null);
    }

    public KeyedEntry add(String type, String name, int line, String phrase, String parent, @Nullable KeyReference to) {
        int occurrence = occurrences.merge(type + ":" + name, 1, Integer::sum);
        String id = KeyedIds.of(type, path, occurrence == 1 ? name : name + "~" + occurrence);
        KeyedEntry entry =
                new KeyedEntry(id, line, phrase, new TreeMap<>(), parent, new ArrayList<>(1), Optional.ofNullable(to));
        entries.add(entry);
        return entry;
    }

    public List<KeyedEntry> toList() {
        return List.copyOf(entries);
    }
}
