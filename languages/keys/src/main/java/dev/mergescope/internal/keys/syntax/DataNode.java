package dev.mergescope.internal.keys.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A part of a YAML, JSON, TOML, properties, XML or Python file. Unlike a map, it keeps keys that occur twice.
 *
 * @param name the key; none for an item of a list or a document of a file
 * @param value none unless it is a scalar
 * @param anchor in YAML, as {@code &name}, or {@code *name} for an alias; else empty
 */
public record DataNode(
        @Nullable String name, int line, @Nullable String value, List<DataNode> children, String anchor) {
    /** Deeper files are refused, so that no walk over a tree can overflow the stack. */
    public static final int DEEPEST = 200;

    DataNode(@Nullable String name, int line, @Nullable String value, List<DataNode> children) {
        this(name, line, value, children, "");
    }

    static DataNode scalar(@Nullable String name, int line, String value) {
        return new DataNode(name, line, value, List.of());
    }

    /** Its children are yet to be added. */
    static DataNode container(@Nullable String name, int line) {
        return new DataNode(name, line, null, new ArrayList<>());
    }

    DataNode withAnchor(String mark) {
        return new DataNode(name, line, value, children, mark);
    }

    public Stream<DataNode> all(String key) {
        return children.stream().filter(child -> key.equals(child.name));
    }

    /** The children of all that have the key. */
    public Stream<DataNode> below(String key) {
        return all(key).flatMap(child -> child.children.stream());
    }

    /** As in most languages, the last one counts. */
    public Optional<DataNode> child(String key) {
        return all(key).reduce((earlier, later) -> later);
    }

    public Optional<String> text(String key) {
        return child(key).map(DataNode::value);
    }
}
