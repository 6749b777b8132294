package dev.mergescope.internal.keys.syntax;

import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.treesitter.TSNode;
import org.treesitter.TSParser;
import org.treesitter.TSTree;
import org.treesitter.TreeSitterPython;

/**
 * Reads the classes and assignments of a Python file, and runs nothing. A string is a scalar; a list, a tuple and
 * {@code None} are containers; any other expression has the value {@link #COMPUTED}.
 */
public final class PythonSyntax {
    public static final String COMPUTED = "\0";

    private static final String LIBRARY_FOLDER = "tree-sitter-lib";
    private static final Pattern NOT_ASCII = Pattern.compile("[^\\x01-\\x7F]");
    private static @Nullable TSParser parser;

    private final String text;

    private PythonSyntax(String text) {
        this.text = text;
    }

    public static synchronized DataNode parse(String text) {
        // The parser counts bytes, so it gets one for each char.
        String ascii = NOT_ASCII
                .matcher(text)
                .replaceAll(other -> "x".repeat(other.group().length()));
        TSTree tree = parser().parseString(null, ascii);
        try {
            TSNode module = tree.getRootNode();
            if (module.hasError()) {
                throw UnreadableText.syntax(lineOf(firstError(module)), "it is not Python");
            }
            return new PythonSyntax(text).block(null, module, 1);
        } finally {
            // The nodes point into native memory, which is freed when the tree is collected.
            Reference.reachabilityFence(tree);
        }
    }

    /** The parser unpacks its native libraries to load them. By default it would leave them in the user's home. */
    private static TSParser parser() {
        if (parser == null) {
            try {
                Path folder = Files.createTempDirectory("mergescope-python");
                System.setProperty(LIBRARY_FOLDER, folder.toString());
                try {
                    TSParser loaded = new TSParser();
                    loaded.setLanguage(new TreeSitterPython());
                    parser = loaded;
                } finally {
                    System.clearProperty(LIBRARY_FOLDER);
                    FileUtils.deleteQuietly(folder.toFile());
                }
            } catch (IOException | LinkageError e) {
                throw UnreadableText.refused(
                        "needs the Python parser, whose native library does not load from the temporary folder (" + e
                                + ")");
            }
        }
        return parser;
    }

    private static TSNode firstError(TSNode root) {
        TSNode node = root;
        while (true) {
            Optional<TSNode> inner = IntStream.range(0, node.getChildCount())
                    .mapToObj(node::getChild)
                    .filter(TSNode::hasError)
                    .findFirst();
            if (inner.isEmpty()) {
                return node;
            }
            node = inner.get();
        }
    }

    private DataNode block(@Nullable String name, TSNode body, int depth) {
        DataNode block = DataNode.container(name, lineOf(depth == 1 ? body : body.getParent()));
        for (TSNode statement : childrenOf(body)) {
            if (statement.getType().equals("class_definition") && depth == 1) {
                block.children()
                        .add(block(
                                textOf(statement.getChildByFieldName("name")),
                                statement.getChildByFieldName("body"),
                                2));
            } else if (statement.getType().equals("expression_statement")) {
                assignment(statement.getNamedChild(0)).ifPresent(block.children()::add);
            }
        }
        return block;
    }

    private Optional<DataNode> assignment(TSNode node) {
        if (!node.getType().endsWith("assignment")
                || node.getChildByFieldName("right").isNull()) {
            return Optional.empty();
        }
        String name = textOf(node.getChildByFieldName("left"));
        return Optional.of(
                node.getType().equals("assignment")
                        ? literal(name, node.getChildByFieldName("right"), 1)
                        : DataNode.scalar(name, lineOf(node), COMPUTED));
    }

    private DataNode literal(@Nullable String name, TSNode node, int depth) {
        if (depth > DataNode.DEEPEST) {
            throw UnreadableText.tooDeep(lineOf(node));
        }
        List<TSNode> parts = childrenOf(node);
        return switch (node.getType()) {
            case "parenthesized_expression" -> literal(name, parts.get(0), depth + 1);
            case "list", "tuple", "set", "expression_list", "none" ->
                new DataNode(
                        name,
                        lineOf(node),
                        null,
                        parts.stream()
                                .map(part -> literal(null, part, depth + 1))
                                .toList());
            case "string" -> DataNode.scalar(name, lineOf(node), contentOf(node));
            case "concatenated_string" ->
                DataNode.scalar(
                        name,
                        lineOf(node),
                        parts.stream()
                                .map(this::contentOf)
                                .reduce("", (start, end) -> (start + end).contains(COMPUTED) ? COMPUTED : start + end));
            default -> DataNode.scalar(name, lineOf(node), COMPUTED);
        };
    }

    private String contentOf(TSNode string) {
        List<TSNode> parts = childrenOf(string);
        return parts.stream().anyMatch(part -> part.getType().equals("interpolation"))
                ? COMPUTED
                : text.substring(
                        parts.get(0).getEndByte(), parts.get(parts.size() - 1).getStartByte());
    }

    private static List<TSNode> childrenOf(TSNode node) {
        return IntStream.range(0, node.getNamedChildCount())
                .mapToObj(node::getNamedChild)
                .filter(child -> !child.isExtra())
                .toList();
    }

    private String textOf(TSNode node) {
        return text.substring(node.getStartByte(), node.getEndByte());
    }

    private static int lineOf(TSNode node) {
        return node.getStartPoint().getRow() + 1;
    }
}
