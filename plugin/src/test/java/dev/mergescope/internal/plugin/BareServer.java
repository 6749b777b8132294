package dev.mergescope.internal.plugin;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilders;

/** A Neo4j in a process of its own that has nothing of ours but the plugin jar, as a user's would. */
final class BareServer {
    private static final Pattern OURS = Pattern.compile(
            "(mergescope-|neo4j-cypher-dsl|RoaringBitmap|slf4j-nop)[^/\\\\]*\\.jar$|target[/\\\\]classes$");

    private BareServer() {}

    /** The server prints its Bolt address and runs until its input is closed. */
    static Process start(Path home) throws IOException {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(OURS.asPredicate().negate())
                .collect(Collectors.joining(File.pathSeparator));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        var server = new ProcessBuilder(
                java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", BareServer.class.getName(), home.toString());
        server.environment().put("CLASSPATH", classPath);
        return server.redirectError(home.resolve("errors").toFile()).start();
    }

    public static void main(String[] arguments) throws IOException {
        if (BareServer.class.getResource("/dev/mergescope/Check.class") != null) {
            throw new IllegalStateException("The engine is on the class path, where it would stand in for the jar's");
        }
        Path home = Path.of(arguments[0]);
        try (Neo4j server = Neo4jBuilders.newInProcessBuilder(home)
                .withDisabledServer()
                .withConfig(GraphDatabaseSettings.plugin_dir, home.resolve("plugins"))
                .withConfig(GraphDatabaseSettings.udc_enabled, false)
                .withConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                .withConfig(GraphDatabaseInternalSettings.netty_server_shutdown_quiet_period, 0)
                .build()) {
            System.out.println(server.boltURI());
            System.in.transferTo(OutputStream.nullOutputStream());
        }
    }
}
