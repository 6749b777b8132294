package dev.mergescope.internal.parser;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.neo4j.cypherdsl.core.Statement;
import org.neo4j.cypherdsl.core.ast.Visitable;
import org.neo4j.cypherdsl.core.ast.Visitor;
import org.neo4j.cypherdsl.core.renderer.Configuration;
import org.neo4j.cypherdsl.core.renderer.GeneralizedRenderer;
import org.neo4j.cypherdsl.core.renderer.Renderer;

/** Cypher-DSL's tree with its children at hand. The library shows them to visitors only. */
record Syntax(Visitable node, List<Syntax> children) {
    static Syntax of(Statement statement) {
        Deque<Syntax> open = new ArrayDeque<>(List.of(new Syntax(statement, new ArrayList<>())));
        statement.accept(new Visitor() {
            @Override
            public void enter(Visitable node) {
                Syntax child = new Syntax(node, new ArrayList<>());
                open.element().children().add(child);
                open.push(child);
            }

            @Override
            public void leave(Visitable node) {
                open.pop();
            }
        });
        return open.element().child(0);
    }

    /** The name of the node's class, since many of those classes are not public. */
    String kind() {
        return node.getClass().getSimpleName();
    }

    Syntax child(int index) {
        return children.get(index);
    }

    <T> Optional<T> as(Class<T> type) {
        return Optional.of(node).filter(type::isInstance).map(type::cast);
    }

    Optional<Syntax> first(Class<?> type) {
        return children.stream().filter(child -> type.isInstance(child.node)).findFirst();
    }

    /** A refusal that quotes this construct and points at it. */
    Refusal unsupported(String remedy) {
        String cypher = Renderer.getRenderer(
                        Configuration.newConfig().alwaysEscapeNames(false).build(), GeneralizedRenderer.class)
                .render(node)
                .strip();
        String[] start = Token.split(cypher).stream().limit(3).map(Token::text).toArray(String[]::new);
        String quoted = cypher.length() > 60 ? cypher.substring(0, 60) + "…" : cypher;
        return Refusal.near(quoted + " is not supported; " + remedy, start);
    }
}
