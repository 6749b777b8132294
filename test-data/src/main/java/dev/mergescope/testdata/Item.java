package dev.mergescope.testdata;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** A node, an edge or an attribute value. A model is a plain set of these. */
public sealed interface Item {
    /** The ids of the nodes that the item cannot do without. */
    List<String> needs();

    record Node(String id, String type) implements Item {
        @Override
        public List<String> needs() {
            return List.of();
        }
    }

    record Edge(String id, String type, String source, String target) implements Item {
        public static Edge of(String source, String type, String target) {
            return new Edge(source + "-" + type + "->" + target, type, source, target);
        }

        @Override
        public List<String> needs() {
            return source.equals(target) ? List.of(source) : List.of(source, target);
        }
    }

    record Value(String node, String attribute, Object value) implements Item {
        @Override
        public List<String> needs() {
            return List.of(node);
        }
    }

    static <T extends Item> Stream<T> only(Class<T> kind, Collection<Item> items) {
        return items.stream().filter(kind::isInstance).map(kind::cast);
    }
}
