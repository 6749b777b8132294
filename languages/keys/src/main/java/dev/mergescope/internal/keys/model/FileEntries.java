package dev.mergescope.internal.definitions.model;

import dev.mergescope.internal.keys.model.Definition;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.model.Reference;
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
                        draft.definitions,
                        Optional.ofNullable(draft.reference)))
                .toList();
    }

    /** An entry in the making. */
    public static final class Draft {
        private final String id;
        private final int line;
        private final String phrase;
        private final Map<String, Object> attributes = new TreeMap<>();
        private final List<Definition> definitions = new ArrayList<>(1);
        private String parent;
        private @Nullable Reference reference;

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

        public Draft defining(KeyRule rule, String scope, String value, String clause) {
            Definition key = new Definition(rule, scope, value, clause);
            if (definitions.stream().noneMatch(other -> other.id().equals(key.id()))) {
                definitions.add(key);
            }
            return this;
        }

        public Draft referring(String name, Reference to) {
            reference = to;
            return with("name", name);
        }
    }
}
