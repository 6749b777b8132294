package dev.mergescope.testdata;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches one model for a rule by trying every assignment. What the rule requires is looked up in {@code model}, and
 * what it negates in {@code opposite}. For a version the two are the same.
 */
public record NaiveMatcher(SampleHistory history, Set<Item> model, Set<Item> opposite) {
    public static NaiveMatcher in(SampleHistory history, Set<Item> model) {
        return new NaiveMatcher(history, model, model);
    }

    /** Each match as the ids of its nodes and edges, by the rule's variables. */
    public List<Map<String, String>> matches(SampleRule rule) {
        List<Map<String, String>> found = new ArrayList<>();
        for (SampleRule.Block block : rule.branches()) {
            extend(block, Map.of())
                    .filter(match -> block.vertices().stream()
                                    .map(vertex -> match.get(vertex.name()))
                                    .distinct()
                                    .count()
                            == block.vertices().size())
                    .forEach(found::add);
        }
        return found;
    }

    /** Each finding as the set of its ids. */
    public Set<Set<String>> findings(SampleRule rule) {
        return matches(rule).stream().map(match -> Set.copyOf(match.values())).collect(Collectors.toSet());
    }

    private NaiveMatcher flipped() {
        return new NaiveMatcher(history, /* model= */ opposite, /* opposite= */ model);
    }

    private Stream<Map<String, String>> extend(SampleRule.Block block, Map<String, String> outer) {
        Stream<Map<String, String>> matches = Stream.of(outer);
        for (SampleRule.Vertex vertex : block.vertices()) {
            matches = matches.flatMap(match -> Item.only(Item.Node.class, model)
                    .filter(node ->
                            match.getOrDefault(vertex.name(), node.id()).equals(node.id()) && fits(node, vertex))
                    .map(node -> with(match, vertex.name(), node.id())));
        }
        for (SampleRule.Arc arc : block.arcs()) {
            matches = arc.hops().isEmpty()
                    ? matches.flatMap(match -> edges(arc)
                            .filter(edge ->
                                    farEnds(edge, arc, id(match, arc.from())).anyMatch(id(match, arc.to())::equals))
                            .filter(edge -> block.arcs().stream()
                                    .noneMatch(other -> other.clause() == arc.clause()
                                            && edge.id().equals(match.get(other.name()))))
                            .map(edge -> with(match, arc.name(), edge.id())))
                    : matches.filter(match -> reaches(arc, id(match, arc.from()), id(match, arc.to())));
        }
        return matches.filter(match -> is(true, block.where(), match));
    }

    private boolean fits(Item.Node node, SampleRule.Vertex vertex) {
        return (vertex.labels().isEmpty() || !Collections.disjoint(vertex.labels(), history.labels(node.type())))
                && vertex.inline().entrySet().stream()
                        .allMatch(entry -> model.contains(new Item.Value(node.id(), entry.getKey(), entry.getValue())));
    }

    private Stream<Item.Edge> edges(SampleRule.Arc arc) {
        return Item.only(Item.Edge.class, model)
                .filter(edge -> arc.types().isEmpty() || arc.types().contains(edge.type()));
    }

    private static Stream<String> farEnds(Item.Edge edge, SampleRule.Arc arc, String near) {
        return Stream.concat(
                edge.source().equals(near) ? Stream.of(edge.target()) : Stream.empty(),
                !arc.directed() && edge.target().equals(near) ? Stream.of(edge.source()) : Stream.empty());
    }

    private boolean reaches(SampleRule.Arc arc, String from, String to) {
        long max = arc.hops().size() > 1
                ? arc.hops().get(1)
                : arc.hops().get(0) + Item.only(Item.Node.class, model).count();
        Set<String> atLength = Set.of(from);
        for (int length = 0; length <= max; length++) {
            if (length >= arc.hops().get(0) && atLength.contains(to)) {
                return true;
            }
            atLength = atLength.stream()
                    .flatMap(node -> edges(arc).flatMap(edge -> farEnds(edge, arc, node)))
                    .collect(Collectors.toSet());
        }
        return false;
    }

    /** Whether the check has this truth value. It has neither if it is null. */
    private boolean is(boolean wanted, SampleRule.Check check, Map<String, String> match) {
        if (check instanceof SampleRule.Junction junction) {
            return junction(wanted, junction, match);
        } else if (check instanceof SampleRule.Not not) {
            return is(!wanted, not.check(), match);
        } else if (check instanceof SampleRule.Compare compare) {
            return some(wanted, compare, match) && (wanted || !flipped().some(true, compare, match));
        } else if (check instanceof SampleRule.IsNull isNull) {
            return (wanted ? flipped() : this).values(isNull.attribute(), match).isEmpty() == wanted;
        } else if (check instanceof SampleRule.Same same) {
            return id(match, same.left()).equals(id(match, same.right())) == wanted;
        } else if (check instanceof SampleRule.Labelled labelled) {
            return Stream.of(model, opposite)
                            .flatMap(items -> Item.only(Item.Node.class, items))
                            .anyMatch(node -> node.id().equals(id(match, labelled.node()))
                                    && history.labels(node.type()).contains(labelled.label()))
                    == wanted;
        } else if (check instanceof SampleRule.Count count) {
            return count(wanted, count, match);
        }
        return count(wanted, new SampleRule.Count(((SampleRule.Exists) check).block(), ">=", 1), match);
    }

    private boolean junction(boolean wanted, SampleRule.Junction junction, Map<String, String> match) {
        List<SampleRule.Check> parts = junction.parts();
        if (junction.operator().equals("XOR")) {
            return Stream.of(true, false)
                    .anyMatch(first -> is(first, parts.get(0), match) && is(first != wanted, parts.get(1), match));
        }
        return junction.operator().equals("AND") == wanted
                ? parts.stream().allMatch(part -> is(wanted, part, match))
                : parts.stream().anyMatch(part -> is(wanted, part, match));
    }

    private boolean count(boolean wanted, SampleRule.Count count, Map<String, String> match) {
        long required = extend(count.block(), match).count();
        long negated = flipped().extend(count.block(), match).count();
        Map<String, String> opposites = Map.of("=", "<>", "<>", "=", "<", ">=", ">=", "<", ">", "<=", "<=", ">");
        int number = count.number();
        return switch (wanted ? count.operator() : requireNonNull(opposites.get(count.operator()))) {
            case ">=" -> required >= number;
            case ">" -> required > number;
            case "<=" -> negated <= number;
            case "<" -> negated < number;
            case "=" -> required >= number && negated <= number;
            default -> required > number || negated < number;
        };
    }

    private boolean some(boolean outcome, SampleRule.Compare compare, Map<String, String> match) {
        List<List<@Nullable Object>> choices = List.of(List.of());
        for (SampleRule.Attribute attribute : compare.attributes()) {
            List<@Nullable Object> values = new ArrayList<>(values(attribute, match));
            if (compare.total() && flipped().values(attribute, match).isEmpty()) {
                values.add(null);
            }
            choices = choices.stream()
                    .flatMap(chosen -> values.stream()
                            .map(value -> Stream.concat(chosen.stream(), Stream.of(value))
                                    .toList()))
                    .toList();
        }
        return choices.stream()
                .anyMatch(chosen -> compare.outcome().apply(chosen).equals(Optional.of(outcome)));
    }

    private List<Object> values(SampleRule.Attribute attribute, Map<String, String> match) {
        return Item.only(Item.Value.class, model)
                .filter(value -> value.node().equals(id(match, attribute.node()))
                        && value.attribute().equals(attribute.name()))
                .map(Item.Value::value)
                .toList();
    }

    private static String id(Map<String, String> match, String variable) {
        return requireNonNull(match.get(variable), variable);
    }

    private static Map<String, String> with(Map<String, String> match, String variable, String id) {
        Map<String, String> extended = new HashMap<>(match);
        extended.put(variable, id);
        return extended;
    }
}
