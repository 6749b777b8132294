package dev.mergescope;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The elements of one version or merge, each list sorted by id. */
public record Model(List<Node> nodes, List<Edge> edges) {
    public Model {
        nodes = nodes.stream().sorted(Comparator.comparing(Node::id)).toList();
        edges = edges.stream().sorted(Comparator.comparing(Edge::id)).toList();
    }

    /** The nodes, then the edges. */
    public List<Element> elements() {
        return Stream.<Element>concat(nodes.stream(), edges.stream()).toList();
    }
}
