package dev.mergescope.internal.serve;

import dev.mergescope.MergescopeException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;

/**
 * Where a server listens. The page's content policy names the Bolt port, so it must be known before Neo4j starts.
 *
 * @param host a name or an address, as the user gave it
 */
public record Endpoints(String host, InetAddress address, int httpPort, int boltPort) {
    private static final int LAST_PORT = 65_535;

    /** Makes sure that the ports are free, and picks one for each that is 0. */
    public static Endpoints free(String host, int httpPort, int boltPort) {
        if (httpPort == boltPort && httpPort != 0) {
            throw new MergescopeException("--http-port and --bolt-port are both " + httpPort + "; give each its own");
        }
        try {
            InetAddress address = InetAddress.getByName(host);
            try (ServerSocket http = bound(address, httpPort, "--http-port");
                    ServerSocket bolt = bound(address, boltPort, "--bolt-port")) {
                return new Endpoints(host, address, http.getLocalPort(), bolt.getLocalPort());
            }
        } catch (UnknownHostException unknown) {
            throw new MergescopeException(
                    "--host " + host + " is unknown; give one of this machine's addresses", unknown);
        } catch (IOException failure) {
            throw new MergescopeException(
                    "cannot try the ports (" + failure.getMessage() + "); run the command again", failure);
        }
    }

    private static ServerSocket bound(InetAddress address, int port, String option) {
        if (port < 0 || port > LAST_PORT) {
            throw new MergescopeException(option + " " + port + " is no port; give one from 0 to " + LAST_PORT);
        }
        try {
            return new ServerSocket(port, 0, address);
        } catch (IOException refused) {
            throw new MergescopeException(
                    "cannot listen on " + address.getHostAddress() + " at port " + port + " (" + refused.getMessage()
                            + "); choose another with " + option + " or --host",
                    refused);
        }
    }

    public String browserUrl() {
        return httpUrl() + "/browser/";
    }

    public String livePageUrl() {
        return httpUrl() + LivePage.PATH;
    }

    String httpUrl() {
        return "http://" + urlHost() + ":" + httpPort;
    }

    public String boltUrl() {
        return "bolt://" + urlHost() + ":" + boltPort;
    }

    /** The name under which this machine reaches the server. */
    String reachableHost() {
        return address.isAnyLocalAddress() || host.isEmpty() ? "localhost" : host.replaceAll("[\\[\\]]", "");
    }

    private String urlHost() {
        return reachableHost().contains(":") ? "[" + reachableHost() + "]" : reachableHost();
    }
}
