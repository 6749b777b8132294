package dev.mergescope.internal.store;

import java.util.Optional;

/** A node, an edge or an attribute value of the union of all versions. Its key is its number in the store. */
public sealed interface StoredElement {
    int key();

    /** The keys of the nodes that it hangs on. */
    int[] ends();

    record OfNode(int key, String id, String type) implements StoredElement {
        @Override
        public int[] ends() {
            return new int[0];
        }
    }

    record OfEdge(int key, String id, String type, int source, int target) implements StoredElement {
        @Override
        public int[] ends() {
            return source == target ? new int[] {source} : new int[] {source, target};
        }
    }

    /** Values are not shared among nodes, or the last use of one would delete it and cause false conflicts. */
    record OfValue(int key, int owner, String attribute, Object value) implements StoredElement {
        @Override
        public int[] ends() {
            return new int[] {owner};
        }
    }

    /** A value has no id. */
    static Optional<String> idOf(StoredElement element) {
        if (element instanceof OfNode node) {
            return Optional.of(node.id());
        }
        return element instanceof OfEdge edge ? Optional.of(edge.id()) : Optional.empty();
    }

    /** Ids can be too long for an index, so this FNV-1a hash of them is indexed. It is part of the format. */
    static long digest(String id) {
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < id.length(); i++) {
            hash = (hash ^ id.charAt(i)) * 0x100000001b3L;
        }
        return hash;
    }
}
