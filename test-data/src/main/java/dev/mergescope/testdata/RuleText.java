package dev.mergescope.testdata;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a sample rule in Cypher. Plain text names every element, and keeps paths in clauses of their own. */
record RuleText(boolean plain) {
    String plainQuery(SampleRule.Block block) {
        List<String> nodes =
                block.vertices().stream().map(SampleRule.Vertex::name).toList();
        StringJoiner distinct = new StringJoiner(" AND ", " WITH * WHERE ", "").add("true");
        nodes.forEach(a -> nodes.stream().filter(b -> a.compareTo(b) < 0).forEach(b -> distinct.add(a + " <> " + b)));
        Stream<String> edges =
                block.arcs().stream().filter(arc -> arc.hops().isEmpty()).map(SampleRule.Arc::name);
        return block(block)
                + distinct
                + Stream.concat(nodes.stream(), edges)
                        .map(name -> name + "._id")
                        .collect(Collectors.joining(", ", " RETURN [", "] AS ids"));
    }

    String block(SampleRule.Block block) {
        Map<String, SampleRule.Vertex> unwritten = new LinkedHashMap<>();
        block.vertices().forEach(vertex -> unwritten.put(vertex.name(), vertex));
        Map<Integer, StringBuilder> clauses = new TreeMap<>();
        Map<Integer, String> lastNodes = new HashMap<>();
        List<SampleRule.Arc> arcs = block.arcs();
        for (int i = 0; i < arcs.size(); i++) {
            SampleRule.Arc arc = arcs.get(i);
            int clause = plain && !arc.hops().isEmpty() ? 100 + i : arc.clause();
            append(clauses.computeIfAbsent(clause, number -> new StringBuilder()), lastNodes, clause, arc, unwritten);
        }
        List<String> parts = new ArrayList<>(
                clauses.values().stream().map(StringBuilder::toString).toList());
        List.copyOf(unwritten.keySet()).forEach(name -> parts.add(node(name, unwritten)));
        boolean hasWhere = !(block.where() instanceof SampleRule.Junction junction
                && junction.parts().isEmpty());
        return "MATCH " + String.join(" MATCH ", parts) + (hasWhere ? " WHERE " + check(block.where()) : "");
    }

    /** Goes on with the clause's chain where it can, against the arrow if need be. */
    private void append(
            StringBuilder text,
            Map<Integer, String> lastNodes,
            int clause,
            SampleRule.Arc arc,
            Map<String, SampleRule.Vertex> unwritten) {
        boolean backwards = arc.to().equals(lastNodes.get(clause));
        if (!backwards && !arc.from().equals(lastNodes.get(clause))) {
            text.append(text.isEmpty() ? "" : ", ").append(node(arc.from(), unwritten));
        }
        String end = backwards ? arc.from() : arc.to();
        String hops = arc.hops().isEmpty()
                ? ""
                : "*"
                        + (arc.hops().get(0) == 1
                                ? ""
                                : arc.hops().get(0) + (arc.hops().size() > 1 ? "" : ".."));
        text.append(backwards && arc.directed() ? "<-[" : "-[")
                .append(plain && arc.hops().isEmpty() ? arc.name() : "")
                .append(alternatives(arc.types()))
                .append(hops)
                .append(arc.hops().size() > 1 ? ".." + arc.hops().get(1) : "")
                .append(!backwards && arc.directed() ? "]->" : "]-")
                .append(node(end, unwritten));
        lastNodes.put(clause, end);
    }

    private String node(String name, Map<String, SampleRule.Vertex> unwritten) {
        SampleRule.Vertex vertex = unwritten.remove(name);
        String variable = name.startsWith("x") && !plain ? "" : name;
        if (vertex == null) {
            return "(" + variable + ")";
        }
        String inline = vertex.inline().entrySet().stream()
                .map(entry -> " {" + entry.getKey() + ": " + literal(entry.getValue()) + "}")
                .collect(Collectors.joining());
        return "(" + variable + alternatives(vertex.labels()) + inline + ")";
    }

    private static String alternatives(List<String> names) {
        return names.isEmpty() ? "" : names.stream().map(RuleText::escaped).collect(Collectors.joining("|", ":", ""));
    }

    static String escaped(String name) {
        return name.matches("\\w+") ? name : "`" + name.replace("`", "``") + "`";
    }

    static String literal(Object value) {
        return value instanceof String text ? "'" + text.replace("'", "\\'") + "'" : value.toString();
    }

    private String check(SampleRule.Check check) {
        if (check instanceof SampleRule.Junction junction) {
            return junction.parts().stream()
                    .map(this::check)
                    .collect(Collectors.joining(" " + junction.operator() + " ", "(", ")"));
        } else if (check instanceof SampleRule.Not not) {
            return negation(not.check());
        } else if (check instanceof SampleRule.Compare compare) {
            return compare.cypher();
        } else if (check instanceof SampleRule.IsNull isNull) {
            return isNull.attribute().node() + "." + isNull.attribute().name() + " IS NULL";
        } else if (check instanceof SampleRule.Same same) {
            return same.left() + " = " + same.right();
        } else if (check instanceof SampleRule.Labelled labelled) {
            return labelled.node() + ":" + escaped(labelled.label());
        } else if (check instanceof SampleRule.Count count) {
            return "COUNT { " + block(count.block()) + " } " + count.operator() + " " + count.number();
        }
        SampleRule.Block block = ((SampleRule.Exists) check).block();
        String text = block(block);
        boolean fitsShortForm = !plain
                && block.arcs().size() == 1
                && text.lastIndexOf("MATCH") == 0
                && !text.contains("WHERE")
                && block.vertices().stream().anyMatch(vertex -> vertex.name().startsWith("x"));
        return fitsShortForm ? text.substring("MATCH ".length()) : "EXISTS { " + text + " }";
    }

    private String negation(SampleRule.Check check) {
        if (check instanceof SampleRule.IsNull) {
            return check(check).replace("IS NULL", "IS NOT NULL");
        }
        return check instanceof SampleRule.Same ? check(check).replace("=", "<>") : "NOT " + check(check);
    }
}
