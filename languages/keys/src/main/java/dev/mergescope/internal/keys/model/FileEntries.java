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
    private final List<Draft> drafts = new ArrayList<>();
    private final Map<String, Integer> occurrences = new HashMap<>();

    public FileEntries(String path) {
        this.path = path;
    }

    /**
     * {@code name} should hold what tells two entries with the same key apart, since what two branches add under one id
     * is one node in their merge.
     */
    public Draft add(String type, String name, int line, String phrase) {
        int occurrence = occurrences.merge(type + ":" + name, 1, Integer::sum);
        Draft draft = new Draft(
                KeyedIds.of(type, path, occurrence == 1 ? name : name + "~" + occurrence),
                line,
                phrase,
                KeyedIds.ofFile(path));
        drafts.add(draft);
        return draft;
    }

    public List<KeyedEntry> toList() {
        return drafts.stream()
                .map(draft -> new KeyedEntry(
                        draft.id,
                        draft.line,
                        draft.phrase,
                        draft.attributes,
                        draft.parent,
                        draft.keys,
                        Optional.ofNullable(draft.reference)))
                .toList();
    }

    /** An entry in the making. */
    public static final class Draft {
        private final String id;
        private final int line;
        private final String phrase;
        private final Map<String, Object> attributes = new TreeMap<>();
        private final List<UniqueKey> keys = new ArrayList<>(1);
        private String parent;
        private @Nullable EntryReference reference;

        private Draft(String id, int line, String phrase, String parent) {
            this.id = id;
            this.line = line;
            this.phrase = phrase;
            this.parent = parent;
        }

        public String id() {
            return id;
        }

        /** A null value sets nothing. */
        public Draft with(String attribute, @Nullable Object value) {
            if (value != null) {
                attributes.put(attribute, value);
            }
            return this;
        }

        public Draft in(String parentId) {
            parent = parentId;
            return this;
        }

        public Draft taking(UniqueKey key) {
            if (keys.stream().noneMatch(other -> other.id().equals(key.id()))) {
                keys.add(key);
            }
            return this;
        }

        public Draft referring(EntryReference to) {
            reference = to;
            return with("name", to.name().replaceFirst("^the (type|migration|revision) ", ""));
        }
    }
}
