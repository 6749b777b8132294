package dev.mergescope.internal.embedded;

import dev.mergescope.internal.comb.Delta;
import java.io.IOException;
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

/** A first import's nodes and relationships for the bulk importer. A node's id is its number. */
final class BulkInput implements Input {
    private static final int CHUNK_SIZE = 2000;
    private static final int PROPERTIES_PER_NODE = 6;
    private static final int BYTES_PER_NODE = 200;

    private final Delta delta;
    private final NumberedGraph graph;

    @FunctionalInterface
    private interface Emitter {
        /** Describes what belongs to the node with this id. */
        void emit(int node, InputEntityVisitor visitor) throws IOException;
    }

    BulkInput(Delta delta) {
        this.delta = delta;
        this.graph = new NumberedGraph(delta);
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
        graph.properties(node).forEach(visitor::property);
        visitor.labels(graph.labels(node).toArray(String[]::new));
        visitor.endOfEntity();
    }

    private void emitRelationships(int node, InputEntityVisitor visitor) throws IOException {
        for (NumberedGraph.NewRelationship link : graph.relationships(node)) {
            visitor.startId(link.from());
            visitor.endId(link.to());
            visitor.type(link.type());
            link.properties().forEach(visitor::property);
            visitor.endOfEntity();
        }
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
        long nodes = graph.nodeCount();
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
            range.end = Math.min(graph.nodeCount(), range.next + CHUNK_SIZE);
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
