package dev.mergescope.internal.cli;

import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.serve.ServedStore;
import dev.mergescope.internal.serve.WatchState;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "serve",
        description =
                "Explore the store in Neo4j Browser. The password is NEO4J_PASSWORD, or a new one that is printed.",
        footer = {
            "  mergescope import . && mergescope serve",
            "  mergescope serve --store /var/lib/mergescope --http-port 8474 --bolt-port 8687"
        })
final class ServeCommand extends Subcommand {
    @Mixin
    ServerOptions server;

    @Override
    public Integer call() throws InterruptedException {
        try (ServerOptions.Claim claim = server.claim(terminal())) {
            terminal().advance("Starting Neo4j", 0, 0);
            ServedStore served = claim.serve(new WatchState(false));
            Runtime.getRuntime().addShutdownHook(new Thread(served::close));
            terminal().whenInterrupted("Stopping.");
            int versions = served.versionCount();
            if (versions == 0) {
                terminal()
                        .warn("the store " + server.store
                                + " is empty; mergescope import SOURCE fills it, also while it is served");
            }
            claim.announce(terminal(), terminal()::print);
            terminal()
                    .print("Serving " + Phrases.count(versions, "version") + " from " + server.store
                            + ". Ctrl-C stops.");
            new CountDownLatch(1).await();
        }
        return Main.CLEAN;
    }
}
