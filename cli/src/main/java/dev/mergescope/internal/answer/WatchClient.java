package dev.mergescope.internal.answer;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.util.List;
import java.util.Optional;

/** Asks a running watch. */
public final class WatchClient {
    private WatchClient() {}

    /** Nothing if no watch has this subject, or if it fails to answer for any reason. */
    public static Optional<List<String>> ask(List<String> subject, List<String> question) {
        try {
            Optional<WatchAddress> address = WatchAddress.readFrom(WatchAddress.fileFor(subject));
            return address.isEmpty() ? Optional.empty() : Optional.of(ask(address.get(), question));
        } catch (IOException unanswered) {
            return Optional.empty();
        }
    }

    private static List<String> ask(WatchAddress address, List<String> question) throws IOException {
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), address.port()), (int)
                    WatchConnection.PATIENCE.toMillis());
            WatchConnection connection = new WatchConnection(socket);
            connection.showKey(address.clientKey());
            connection.requireKey(address.watchKey());
            connection.send(question);
            return connection.receive();
        }
    }
}
