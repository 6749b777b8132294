package dev.mergescope.internal.uses;

import dev.mergescope.MergescopeException;
import dev.mergescope.Model;
import dev.mergescope.Node;
import dev.mergescope.internal.asking.ElementNames;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An id or a name, as a person types it. */
record Symbol(String text, String word) {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");

    Symbol(String text) {
        this(text, lastWordOf(text));
    }

    /** A constructor is called by the name of its type. */
    private static String lastWordOf(String text) {
        String name = ElementNames.plain(text, false).replaceFirst("(\\.<init>)?(~\\d+)?$", "");
        return WORD.matcher(name)
                .results()
                .map(MatchResult::group)
                .reduce((first, last) -> last)
                .orElseThrow(() -> new MergescopeException("\"" + text + "\" is no name; give one as in Cart.total"));
    }

    boolean mayMean(Node node) {
        return (node.id().contains(word) && lastWordOf(idOf(node)).equals(word))
                || text.equals(node.attributes().get("name"));
    }

    /** The id of a configuration key has its value in it, so that one goes by its file and its dotted name. */
    static String idOf(Node node) {
        return node.type().equals("ConfigKey")
                ? node.attributes().get("path") + "#" + node.attributes().get("key")
                : node.id();
    }

    /** What a person would call it, where its file is known. */
    static String labelOf(Node node) {
        String id = idOf(node);
        if (!id.matches("\\w+:.*")) {
            return id.replaceFirst("^(\\p{Ll}\\w*\\.)+(?=\\p{Lu})", "");
        }
        return (node.type().replaceFirst(".*:", "") + " " + node.attributes().getOrDefault("name", "")).strip();
    }

    /** The {@link #idOf ids} of what it can stand for. The overloads of a method are one candidate, and so are the copies of a class. */
    List<List<String>> among(Collection<Model> models) {
        List<Node> nodes =
                models.stream().flatMap(Symbol::definitionsIn).distinct().toList();
        Set<String> ids = nodes.stream().map(Symbol::idOf).collect(Collectors.toCollection(TreeSet::new));
        if (ids.contains(text)) {
            return List.of(List.of(text));
        }
        Set<String> called = new TreeSet<>(ElementNames.called(text, ids));
        if (called.stream().noneMatch(id -> ElementNames.plain(id, false).equals(ElementNames.plain(text, false)))) {
            nodes.stream()
                    .filter(node -> text.equals(node.attributes().get("name")))
                    .forEach(node -> called.add(idOf(node)));
        }
        return List.copyOf(called.stream()
                .collect(Collectors.groupingBy(id -> ElementNames.plain(id, false), TreeMap::new, Collectors.toList()))
                .values());
    }

    /** Not the nodes that stand for a mention or a key of something else. */
    static Stream<Node> definitionsIn(Model model) {
        Set<String> others = model.edges().stream()
                .flatMap(edge -> switch (edge.type()) {
                    case "REFERS_TO" -> Stream.of(edge.source());
                    case "TAKES_KEY" -> Stream.of(edge.target());
                    default -> Stream.empty();
                })
                .collect(Collectors.toSet());
        return model.nodes().stream()
                .filter(node -> !others.contains(node.id()) && !node.id().startsWith("import:") && !isUnresolved(node));
    }

    /** Whether it stands for a name whose declaration could not be told. */
    static boolean isUnresolved(Node node) {
        return node.attributes().containsKey("unresolved");
    }
}
