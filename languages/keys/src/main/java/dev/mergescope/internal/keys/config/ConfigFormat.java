package dev.mergescope.internal.keys.config;

import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyedEntry;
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
import java.util.stream.Collectors;

/** Keys must be unique within their mapping. Only the repeated ones are kept in memory, since data files are large. */
public final class ConfigFormat implements KeyFormat {
    private static final int MOST_REPEATED = 2000;
    private static final FileParser<KeySummary> SUMMARY =
            (path, text) -> Optional.of(KeySummary.of(path, parse(path, text).orElseThrow(UnreadableText::template)));

    /**
     * It stays the same when only values change, as in most updates of dependencies, which cannot help to repeat a key.
     *
     * @param shape a hash of the keys and items, with their nesting
     */
    private record KeySummary(List<KeyedEntry> repeated, UUID shape) {
        static KeySummary of(String path, DataNode root) {
            List<KeyedEntry> repeated = ConfigKeys.in(path, root, false);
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
    public List<KeyedEntry> read(FileTree tree, String path) {
        return tree.read(SUMMARY, path).map(KeySummary::repeated).orElse(List.of());
    }

    public List<KeyedEntry> allEntries(FileTree tree, String path) {
        return parserOf(path)
                .flatMap(parser -> tree.text(parser, path))
                .flatMap(text -> parse(path, text))
                .map(root -> ConfigKeys.in(path, root, true))
                .orElse(List.of());
    }

    @Override
    public Optional<String> omission(FileTree tree, String path) {
        return read(tree, path).stream()
                        .collect(Collectors.groupingBy(KeyedEntry::definitions, Collectors.counting()))
                        .containsValue((long) ConfigKeys.MOST_OCCURRENCES)
                ? Optional.of("a key that a mapping has five times is not counted any further")
                : Optional.empty();
    }
}
