package dev.mergescope.internal.keys.config;

import dev.mergescope.internal.keys.model.FileEntries;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.syntax.DataNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** The entries for the keys of one file, each as often as it is written. */
record ConfigKeys(String path, boolean all, FileEntries entries) {
    /** Each two occurrences are one match of the rule. */
    static final int MOST_OCCURRENCES = 5;

    /** YAML's merge key, and the ways to write a comment in JSON. */
    private static final Pattern REPEATABLE = Pattern.compile("(?is)<<|//.*|#+|_+|[_$#@]*comments?_*|");

    /** All keys, or only those that are repeated and must not be. */
    static List<KeyedEntry> in(String path, DataNode file, boolean all) {
        ConfigKeys keys = new ConfigKeys(path, all, new FileEntries(path));
        for (int index = 0; index < file.children().size(); index++) {
            keys.addBelow(file.children().get(index), index == 0 ? "" : index + ":", "");
        }
        return keys.entries.toList();
    }

    /**
     * @param position equal for the same mapping, and for no others
     * @param dotted as a person would write it: {@code zones[1].humidity}
     */
    private void addBelow(DataNode parent, String position, String dotted) {
        Map<String, Integer> counts = new HashMap<>();
        parent.children().forEach(child -> counts.merge(Objects.requireNonNullElse(child.name(), ""), 1, Integer::sum));
        Map<String, Integer> seen = new HashMap<>();
        int index = 0;
        for (DataNode child : parent.children()) {
            String name = child.name();
            if (name != null) {
                int occurrence = seen.merge(name, 1, Integer::sum);
                // Shortened at each level, so that long keys cannot multiply with the number of their descendants.
                String own = KeyedIds.shortened(position + "/" + escaped(name), 250);
                String ownDotted = KeyedIds.shortened(dotted.isEmpty() ? name : dotted + "." + name, 250);
                boolean unique = occurrence <= MOST_OCCURRENCES
                        && !REPEATABLE.matcher(name).matches();
                if (all || (unique && counts.getOrDefault(name, 0) > 1)) {
                    add(child, own, KeyedIds.shortened(ownDotted, 200), unique);
                }
                addBelow(child, occurrence == 1 ? own : own + "~" + occurrence, ownDotted);
            } else if (child.children().isEmpty()) {
                index++;
            } else {
                // An item goes by its first value, since its index changes when another branch adds one before it.
                String item = "[" + escaped(KeyedIds.shortened(startOf(child, false), 40));
                int namesakes = seen.merge("\0" + item, 1, Integer::sum);
                addBelow(
                        child,
                        position + item + (namesakes == 1 ? "]" : "]~" + namesakes),
                        dotted + "[" + index++ + "]");
            }
        }
    }

    private void add(DataNode key, String position, String dotted, boolean unique) {
        String name = position + "=" + KeyedIds.shortened(startOf(key, true), 40);
        KeyedEntry entry = entries.add("ConfigKey", name, key.line(), "");
        entry.with("name", key.name()).with("key", dotted).with("value", key.value());
        if (unique) {
            entry.defining(KeyRule.DUPLICATE_KEY, path, position, "the key " + dotted + " is set twice");
        }
    }

    private static String escaped(String name) {
        return name.replace("%", "%25").replace("/", "%2F").replace("[", "%5B").replace("~", "%7E");
    }

    /** The first value in a node, or its first key if that will do. Edits further down leave it as it is. */
    private static String startOf(DataNode node, boolean orKey) {
        if (node.children().isEmpty()) {
            return Objects.requireNonNullElse(node.value(), "");
        }
        DataNode first = node.children().get(0);
        return orKey && first.name() != null ? first.name() : startOf(first, orKey);
    }
}
