package dev.mergescope.internal.cli;

import java.io.IOException;
import picocli.CommandLine.Mixin;

/** A command that needs a filled store. */
abstract class StoreCommand extends Subcommand {
    @Mixin
    StoreOptions storeOptions;

    @Override
    public final Integer call() throws IOException {
        checkOptions();
        try (OpenStore store = storeOptions.open(terminal())) {
            return run(store);
        }
    }

    /** So that a wrong option shows before Neo4j starts. */
    void checkOptions() {}

    abstract int run(OpenStore store) throws IOException;
}
