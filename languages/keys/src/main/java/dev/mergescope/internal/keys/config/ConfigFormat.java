package dev.mergescope.internal.keys.config;

import dev.mergescope.internal.definitions.model.FileEntries;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.syntax.DataNode;
import dev.mergescope.internal.keys.syntax.DataSyntax;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Keys must be unique within their mapping. Only the repeated ones are kept in memory, since data files are large. */
public final class ConfigFormat implements KeyFormat {
    private static final int MOST_REPEATED = 2000;
    private static final FileParser<KeySummary> SUMMARY =
            (name, text) -> Optional.of(KeySummary.of(parse(name, text).orElseThrow(UnreadableText::template)));

    /**
     * It stays the same when only values change, as in most updates of dependencies, which cannot help to repeat a key.
     *
     * @param shape a hash of the keys and items, with their nesting
     */
    private record KeySummary(List<KeyOccurrence> repeated, UUID shape) {
        static KeySummary of(DataNode root) {
            List<KeyOccurrence> repeated = KeyOccurrence.in(root, false);
            if (repeated.size() > MOST_REPEATED) {
                throw UnreadableText.refused("has more than 2,000 repeated keys");
            }
            String shape = addShape(root, new StringBuilder()).toString();
            return new KeySummary(repeated, UUID.nameUUIDFromBytes(shape.getBytes(StandardCharsets.UTF_8)));
        }

        private static StringBuilder addShape(DataNode node, StringBuilder shape) {
            shape.append(node.name()).append('\0');
            node.children().forEach(child -> addShape(child, shape));
            return shape.append('\1');
        }
    }

    private static Optional<DataNode> parse(String path, String text) {
        return DataSyntax.ofExtension(FilePaths.extension(path)).flatMap(syntax -> syntax.parse(text));
    }

    @Override
    public Optional<FileParser<?>> parserOf(String path) {
        return DataSyntax.ofExtension(FilePaths.extension(path)).map(syntax -> SUMMARY);
    }

    @Override
    public boolean spansFiles() {
        return false;
    }

    /** Only the keys that are repeated. */
    @Override
    public void read(FileTree tree, String path, FileEntries entries) {
        repeatedIn(tree, path).forEach(key -> add(key, path, entries));
    }

    public List<KeyedEntry> allEntries(FileTree tree, String path) {
        FileEntries entries = new FileEntries(path);
        parserOf(path)
                .flatMap(parser -> tree.text(parser, path))
                .flatMap(text -> parse(path, text))
                .ifPresent(root -> KeyOccurrence.in(root, true).forEach(key -> add(key, path, entries)));
        return entries.toList();
    }

    @Override
    public Optional<String> omission(FileTree tree, String path) {
        return repeatedIn(tree, path).stream()
                .filter(key -> key.occurrence() == KeyOccurrence.MOST_OCCURRENCES)
                .findAny()
                .map(key -> "a key that a mapping has five times is not counted any further");
    }

    private static List<KeyOccurrence> repeatedIn(FileTree tree, String path) {
        return tree.read(SUMMARY, path).map(KeySummary::repeated).orElse(List.of());
    }

    private static void add(KeyOccurrence key, String path, FileEntries entries) {
        String dotted = KeyedIds.shortened(key.dotted(), 200);
        String name = key.position() + "=" + KeyedIds.shortened(key.start(), 40);
        FileEntries.Draft entry = entries.add("ConfigKey", name, key.line(), "")
                .with("name", key.name())
                .with("key", dotted)
                .with("value", key.value());
        if (key.mustBeUnique()) {
            entry.defining(KeyRule.DUPLICATE_KEY, path, key.position(), "the key " + dotted + " is set twice");
        }
    }
}
