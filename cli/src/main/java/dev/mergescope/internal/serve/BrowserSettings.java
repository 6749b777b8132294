package dev.mergescope.internal.serve;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.configuration.SettingValueParsers;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.connectors.HttpConnector;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.server.configuration.ServerSettings;
import org.neo4j.server.configuration.ThirdPartyJaxRsPackage;

/** The settings that add the Browser to an embedded Neo4j, and keep both from contacting any other host. */
final class BrowserSettings {
    private BrowserSettings() {}

    static Map<Setting<?>, Object> on(Endpoints endpoints) {
        String listen = endpoints.address().getHostAddress();
        Map<Setting<?>, Object> settings = new HashMap<>();
        settings.put(HttpConnector.enabled, true);
        settings.put(HttpConnector.listen_address, new SocketAddress(listen, endpoints.httpPort()));
        settings.put(BoltConnector.listen_address, new SocketAddress(listen, endpoints.boltPort()));
        settings.put(
                HttpConnector.advertised_address, new SocketAddress(endpoints.reachableHost(), endpoints.httpPort()));
        settings.put(
                BoltConnector.advertised_address, new SocketAddress(endpoints.reachableHost(), endpoints.boltPort()));
        settings.put(ServerSettings.allow_telemetry, false);
        settings.put(ServerSettings.browser_remote_content_hostname_whitelist, endpoints.reachableHost());
        settings.put(ServerSettings.http_static_content_security_policy, contentPolicy(endpoints));
        settings.put(ServerSettings.browser_post_connect_cmd, afterLogin(endpoints));
        settings.put(
                ServerSettings.third_party_packages,
                List.of(new ThirdPartyJaxRsPackage(Guide.class.getPackageName(), Guide.MOUNT)));
        settings.put(
                ServerSettings.http_auth_allowlist, List.of("/", "/browser.*", Guide.PATH, TypeColours.FOLDER + ".*"));
        settings.put(
                GraphDatabaseInternalSettings.cypher_ip_blocklist,
                List.of(SettingValueParsers.CIDR_IP.parse("0.0.0.0/0"), SettingValueParsers.CIDR_IP.parse("::/0")));
        return settings;
    }

    /**
     * The Community Edition's Browser asks for fonts and analytics whatever the settings say, and this is what stops it.
     * A policy can name neither all of this machine's names nor an IPv6 address, so there only the ports are fixed.
     */
    private static String contentPolicy(Endpoints endpoints) {
        String host = endpoints.reachableHost();
        Stream<String> hosts = endpoints.address().isAnyLocalAddress() || host.contains(":")
                ? Stream.of("*")
                : Stream.of(host, "localhost", "127.0.0.1").distinct();
        String own = hosts.flatMap(name -> Stream.of(
                        "ws://" + name + ":" + endpoints.boltPort(),
                        "http://" + name + ":" + endpoints.boltPort(),
                        "http://" + name + ":" + endpoints.httpPort()))
                .collect(Collectors.joining(" "));
        return "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; font-src 'self' data:;"
                + " base-uri 'none'; object-src 'none'; frame-ancestors 'none'; connect-src 'self' " + own;
    }

    /** The guide and the colours need a full address, which is not known for other machines if the server listens on all. */
    private static String afterLogin(Endpoints endpoints) {
        return endpoints.address().isAnyLocalAddress()
                ? "style " + resource("style.json").replaceAll("\\s+", " ").strip()
                : "style " + endpoints.httpUrl() + TypeColours.PATH + "; play " + endpoints.httpUrl() + Guide.PATH
                        + "?login=true";
    }

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(BrowserSettings.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
