package dev.mergescope.internal.keys.config;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.FileEntries;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.model.UniqueKey;
import dev.mergescope.internal.keys.syntax.DataNode;
import dev.mergescope.internal.keys.syntax.DataSyntax;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.keys.tree.ParseResult;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** Keys must be unique within their mapping. Only the repeated ones are kept in memory, since data files are large. */
public final class ConfigFormat implements KeyFormat {
    public static final String KEY = "ConfigKey";

    private static final FileParser<DataNode> TREE =
            (name, text) -> DataSyntax.ofExtension(FilePaths.extension(name)).flatMap(syntax -> syntax.parse(text));
    private static final FileParser<KeySummary> SUMMARY =
            (name, text) -> TREE.parse(name, text).map(root -> KeySummary.of(root, text));
    private static final Pattern ANCHOR_OR_ALIAS = Pattern.compile("(?<=[\\s\\[,])[&*][\\w.-]+");

    /** @param shape changes when keys, items, anchors or aliases come, go or move, and not when only values change */
    private record KeySummary(List<KeyOccurrence> repeated, long shape) {
        static KeySummary of(DataNode root, String text) {
            return new KeySummary(
                    KeyOccurrence.repeatedIn(root),
                    31 * shapeOf(root)
                            + ANCHOR_OR_ALIAS
                                    .matcher(text)
                                    .results()
                                    .map(found -> found.group())
                                    .toList()
                                    .hashCode());
        }

        private static long shapeOf(DataNode node) {
            long shape = Objects.hashCode(node.name());
            for (DataNode child : node.children()) {
                shape = Long.rotateLeft(shape, 17) * 0x9E3779B97F4A7C15L + shapeOf(child) + 1;
            }
            return shape;
        }
    }

    @Override
    public String ruleFile() {
        return "config";
    }

    @Override
    public Optional<FileParser<?>> parserOf(String path) {
        return DataSyntax.ofExtension(FilePaths.extension(path)).map(syntax -> SUMMARY);
    }

    @Override
    public boolean spansFiles() {
        return false;
    }

    /** A branch that only changes values, as most updates of dependencies do, cannot help to repeat a key. */
    @Override
    public boolean isAffectedBy(FileChange change, FileTrees trees) {
        if (parserOf(change.path()).isEmpty()) {
            return false;
        }
        if (change.before() == null || change.after() == null) {
            return true;
        }
        ParseResult<KeySummary> before = trees.parse(SUMMARY, change.path(), change.before());
        ParseResult<KeySummary> after = trees.parse(SUMMARY, change.path(), change.after());
        return before.failure().isPresent()
                || after.failure().isPresent()
                || !before.content()
                        .map(KeySummary::shape)
                        .equals(after.content().map(KeySummary::shape));
    }

    /** Only the keys that are repeated. */
    @Override
    public List<KeyedEntry> entries(FileTree tree, String path) {
        return entriesOf(
                path, tree.read(SUMMARY, path).map(KeySummary::repeated).orElse(List.of()));
    }

    public List<KeyedEntry> allEntries(FileTree tree, String path) {
        return entriesOf(
                path,
                tree.readOnce(TREE, SUMMARY, path).map(KeyOccurrence::allIn).orElse(List.of()));
    }

    private static List<KeyedEntry> entriesOf(String path, List<KeyOccurrence> occurrences) {
        FileEntries entries = new FileEntries(path);
        for (KeyOccurrence key : occurrences) {
            String dotted = KeyedIds.shortened(key.dotted(), 200);
            FileEntries.Draft entry = entries.add(
                            KEY,
                            key.position() + "=" + KeyedIds.shortened(key.start(), 40),
                            key.line(),
                            "the key " + dotted)
                    .with("name", key.name())
                    .with("key", dotted)
                    .with("value", key.value());
            if (key.mustBeUnique()) {
                entry.taking(new UniqueKey(KeyRule.DUPLICATE_KEY, path, key.position(), "the file has this key twice"));
            }
        }
        return entries.toList();
    }
}
