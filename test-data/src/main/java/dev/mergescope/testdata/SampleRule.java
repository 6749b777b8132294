package dev.mergescope.testdata;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A rule as the reference understands it. It can write itself in Cypher, but never reads any. */
public record SampleRule(List<Block> branches) {
    /** A MATCH with its WHERE. Variables whose name starts with x are anonymous in the rule's text. */
    public record Block(List<Vertex> vertices, List<Arc> arcs, Check where) {}

    /** A node, new or bound before, with one of the labels if there are any, and with the inline attributes. */
    public record Vertex(String name, List<String> labels, Map<String, Object> inline) {}

    /** An edge if {@code hops} is empty, else a path with a lower and perhaps an upper bound. */
    public record Arc(
            String name,
            String from,
            String to,
            List<String> types,
            boolean directed,
            List<Integer> hops,
            int clause) {}

    public record Attribute(String node, String name) {}

    /** A condition. */
    public sealed interface Check {}

    /** AND, OR or XOR. An empty AND is true. */
    public record Junction(String operator, List<Check> parts) implements Check {}

    public record Not(Check check) implements Check {}

    /** The outcome is empty for Cypher's null. It gets the attributes' values, null for a missing one if {@code total}. */
    public record Compare(
            String cypher,
            List<Attribute> attributes,
            boolean total,
            Function<List<@Nullable Object>, Optional<Boolean>> outcome)
            implements Check {}

    public record IsNull(Attribute attribute) implements Check {}

    public record Same(String left, String right) implements Check {}

    public record Labelled(String node, String label) implements Check {}

    public record Exists(Block block) implements Check {}

    public record Count(Block block, String operator, int number) implements Check {}

    /** As a user would write it. */
    public String toCypher() {
        return branches.stream()
                .map(block -> new RuleText(false).block(block) + " RETURN 1 AS found")
                .collect(Collectors.joining(" UNION "));
    }

    /** For an ordinary property graph whose elements have an {@code _id}: with distinct nodes, and returning the ids. */
    public String toPlainCypher() {
        return branches.stream().map(new RuleText(true)::plainQuery).collect(Collectors.joining(" UNION "));
    }
}
