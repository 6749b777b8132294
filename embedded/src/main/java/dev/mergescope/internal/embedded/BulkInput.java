package dev.mergescope.internal.embedded;

import dev.mergescope.internal.comb.Delta;
import dev.mergescope.internal.comb.GraphRecords;
import dev.mergescope.internal.schema.Schema;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.neo4j.batchimport.api.InputIterable;
import org.neo4j.batchimport.api.InputIterator;
import org.neo4j.batchimport.api.input.Collector;
import org.neo4j.batchimport.api.input.IdType;
import org.neo4j.batchimport.api.input.Input;
import org.neo4j.batchimport.api.input.InputChunk;
import org.neo4j.batchimport.api.input.InputEntityVisitor;
import org.neo4j.batchimport.api.input.PropertySizeCalculator;
import org.neo4j.batchimport.api.input.ReadableGroups;

/** A first import's nodes and relationships for the bulk importer. An element's node id is its key, and versions follow. */
final class BulkInput implements Input {
    private static final int CHUNK_SIZE = 2000;
    private static final int PROPERTIES_PER_NODE = 6;
    private static final int BYTES_PER_NODE = 200;

    private final Delta delta;
    private final GraphRecords records;
    private final MarksByElement marks;
    private final int elementCount;
    private final int nodeCount;

    @FunctionalInterface
    private interface Emitter {
        /** Describes what belongs to the node with this id. */
        void emit(int node, InputEntityVisitor visitor) throws IOException;
    }

    BulkInput(Delta delta) {
        this.delta = delta;
        this.records = new GraphRecords(delta.elements());
        this.elementCount = delta.elements().size();
        this.marks = new MarksByElement(delta.marks(), elementCount);
        this.nodeCount = elementCount + delta.versions().size();
    }

    @Override
    public InputIterable nodes(Collector collector) {
        return () -> new Ranges(this::emitNode);
    }

    @Override
    public InputIterable relationships(Collector collector) {
        return () -> new Ranges(this::emitRelationships);
    }

    private void emitNode(int node, InputEntityVisitor visitor) throws IOException {
        visitor.id(node);
        if (node < elementCount) {
            records.properties(delta.elements().get(node)).forEach(visitor::property);
            visitor.labels(GraphRecords.labels(delta.elements().get(node)).toArray(String[]::new));
        } else {
            GraphRecords.properties(delta.versions().get(node - elementCount)).forEach(visitor::property);
            visitor.labels(new String[] {Schema.VERSION});
        }
        visitor.endOfEntity();
    }

    private void emitRelationships(int node, InputEntityVisitor visitor) throws IOException {
        if (node < elementCount) {
            for (GraphRecords.Link link : GraphRecords.links(delta.elements().get(node))) {
                relate(visitor, link.from(), link.type(), link.to()).endOfEntity();
            }
            // Neo4j reads all of a node's relationships to follow one, so they should lie side by side.
            for (int number = 0; number < marks.count(node); number++) {
                relate(visitor, node, marks.type(node, number), elementCount + marks.version(node, number))
                        .endOfEntity();
            }
            return;
        }
        List<Integer> parents = delta.versions().get(node - elementCount).parents();
        for (int order = 0; order < parents.size(); order++) {
            relate(visitor, elementCount + parents.get(order), "suc", node).property("order", (long) order);
            visitor.endOfEntity();
        }
    }

    private static InputEntityVisitor relate(InputEntityVisitor visitor, int from, String type, int to) {
        visitor.startId(from);
        visitor.endId(to);
        visitor.type(type);
        return visitor;
    }

    @Override
    public IdType idType() {
        return IdType.ACTUAL;
    }

    @Override
    public ReadableGroups groups() {
        return ReadableGroups.EMPTY;
    }

    @Override
    public Estimates validateAndEstimate(PropertySizeCalculator sizes) {
        long nodes = nodeCount;
        return Input.knownEstimates(
                nodes,
                delta.recordCount() - nodes,
                PROPERTIES_PER_NODE * nodes,
                0,
                BYTES_PER_NODE * nodes,
                0,
                2 * nodes);
    }

    /** Hands out ranges of node ids to the importer's threads. */
    private final class Ranges implements InputIterator {
        private final Emitter emitter;
        private final AtomicInteger nextRange = new AtomicInteger();

        Ranges(Emitter emitter) {
            this.emitter = emitter;
        }

        @Override
        public InputChunk newChunk() {
            return new Range(emitter);
        }

        @Override
        public boolean next(InputChunk chunk) {
            Range range = (Range) chunk;
            range.next = nextRange.getAndAdd(CHUNK_SIZE);
            range.end = Math.min(nodeCount, range.next + CHUNK_SIZE);
            return range.next < range.end;
        }

        @Override
        public void close() {}
    }

    private static final class Range implements InputChunk {
        private final Emitter emitter;
        private int next;
        private int end;

        Range(Emitter emitter) {
            this.emitter = emitter;
        }

        @Override
        public boolean next(InputEntityVisitor visitor) throws IOException {
            if (next >= end) {
                return false;
            }
            emitter.emit(next++, visitor);
            return true;
        }

        @Override
        public void close() {}
    }
}
