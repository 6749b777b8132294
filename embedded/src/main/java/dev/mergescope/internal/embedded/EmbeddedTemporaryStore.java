package dev.mergescope.internal.embedded;

import dev.mergescope.History;
import dev.mergescope.ModelStore;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Progress;
import dev.mergescope.internal.comb.Combiner;
import dev.mergescope.internal.comb.Delta;
import dev.mergescope.internal.pipeline.TemporaryStore;
import org.jspecify.annotations.Nullable;

/** Neo4j within this process, on a folder that goes when the store is closed. */
public final class EmbeddedTemporaryStore implements TemporaryStore {
    private @Nullable TemporaryFolder folder;
    private @Nullable EmbeddedNeo4j neo4j;

    @Override
    public MultiVersionModel fill(History history, Progress progress) {
        Delta delta = Combiner.combine(history);
        close();
        folder = new TemporaryFolder();
        neo4j = StoreFolder.startFilled(folder.path(), delta, progress);
        return ModelStore.on(neo4j.driver()).open();
    }

    @Override
    public void close() {
        try (TemporaryFolder files = folder;
                EmbeddedNeo4j running = neo4j) {
            folder = null;
            neo4j = null;
        }
    }
}
