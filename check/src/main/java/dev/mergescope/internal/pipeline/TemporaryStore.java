package dev.mergescope.internal.pipeline;

import dev.mergescope.History;
import dev.mergescope.MergescopeException;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Progress;
import java.util.ServiceLoader;

/** A Neo4j database that holds a model only until it is closed or filled again. */
public interface TemporaryStore extends AutoCloseable {
    /** The one that a module on the class path names in {@code META-INF/services}. */
    static TemporaryStore embedded() {
        return ServiceLoader.load(TemporaryStore.class)
                .findFirst()
                .orElseThrow(
                        () -> new MergescopeException(
                                "there is no Neo4j to work in; depend on mergescope-embedded, or give an empty database to storeIn"));
    }

    /** Says that a fill is certain to come, so that Neo4j can start meanwhile. */
    default void prepare() {}

    /** Reads the history and stores it, in place of the one before. */
    MultiVersionModel fill(History history, Progress progress);

    @Override
    void close();
}
