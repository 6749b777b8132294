package dev.mergescope.internal.keys.config;

import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.syntax.DataNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One key of a mapping, as it is written once.
 *
 * @param position equal for the same key in the same mapping, and for no others
 * @param dotted as a person would write it: {@code zones[1].humidity}
 * @param start the value, or what it starts with. Edits further down leave it as it is
 * @param occurrence 1 where the mapping has the key first
 */
record KeyOccurrence(
        String name,
        String position,
        String dotted,
        int line,
        @Nullable String value,
        String start,
        int occurrence) {
    /** YAML's merge key, and the ways to write a comment in JSON. */
    private static final Pattern REPEATABLE = Pattern.compile("(?is)<<|//.*|#+|_+|[_$#@]*comments?_*|");

    /** Each two occurrences are one match of the rule. */
    static final int MOST_OCCURRENCES = 5;

    /** False for what is repeated on purpose. */
    boolean mustBeUnique() {
        return occurrence <= MOST_OCCURRENCES && !REPEATABLE.matcher(name).matches();
    }

    /** All keys, or only those that are repeated and must not be. */
    static List<KeyOccurrence> in(DataNode file, boolean all) {
        List<KeyOccurrence> found = new ArrayList<>();
        for (int index = 0; index < file.children().size(); index++) {
            collect(file.children().get(index), index == 0 ? "" : index + ":", "", all, found);
        }
        return found;
    }

    private static void collect(
            DataNode parent, String position, String dotted, boolean all, List<KeyOccurrence> found) {
        if (parent.children().isEmpty()) {
            return;
        }
        Map<String, Integer> counts = new HashMap<>();
        parent.children().stream()
                .flatMap(child -> Stream.ofNullable(child.name()))
                .forEach(name -> counts.merge(name, 1, Integer::sum));
        Map<String, Integer> seen = new HashMap<>();
        int index = 0;
        for (DataNode child : parent.children()) {
            String name = child.name();
            if (name == null && child.children().isEmpty()) {
                index++;
                continue;
            }
            if (name == null) {
                // An item goes by its first value, since its index changes when another branch adds one before it.
                String item = "[" + escaped(KeyedIds.shortened(firstValue(child), 40));
                int namesakes = seen.merge("\0" + item, 1, Integer::sum);
                collect(
                        child,
                        position + item + (namesakes == 1 ? "]" : "]~" + namesakes),
                        dotted + "[" + index++ + "]",
                        all,
                        found);
                continue;
            }
            int occurrence = seen.merge(name, 1, Integer::sum);
            // Shortened at each level, so that long keys cannot multiply with the number of their descendants.
            String own = KeyedIds.shortened(position + "/" + escaped(name), 250);
            String ownDotted = KeyedIds.shortened(dotted.isEmpty() ? name : dotted + "." + name, 250);
            KeyOccurrence key =
                    new KeyOccurrence(name, own, ownDotted, child.line(), child.value(), startOf(child), occurrence);
            if (all || (counts.getOrDefault(name, 0) > 1 && key.mustBeUnique())) {
                found.add(key);
            }
            collect(child, occurrence == 1 ? own : own + "~" + occurrence, ownDotted, all, found);
        }
    }

    private static String escaped(String name) {
        return name.replace("%", "%25").replace("/", "%2F").replace("[", "%5B").replace("~", "%7E");
    }

    private static String startOf(DataNode node) {
        if (node.children().isEmpty()) {
            return Objects.requireNonNullElse(node.value(), "");
        }
        DataNode first = node.children().get(0);
        return first.name() == null ? startOf(first) : first.name();
    }

    private static String firstValue(DataNode node) {
        return node.children().isEmpty()
                ? Objects.requireNonNullElse(node.value(), "")
                : firstValue(node.children().get(0));
    }
}
