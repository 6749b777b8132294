package dev.mergescope.internal.answer;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;

/** Answers the questions of the same user's commands, on loopback. */
public final class WatchServer implements AutoCloseable {
    private static final int MOST_CLIENTS = 16;

    private final ServerSocket socket;
    private final Path file;
    private final WatchAddress address;
    private final UnaryOperator<List<String>> answers;
    private final ExecutorService clients = Executors.newFixedThreadPool(MOST_CLIENTS);

    /** If {@code answers} throws, the client is left to work the answer out itself, and so meets the same failure. */
    public WatchServer(List<String> subject, UnaryOperator<List<String>> answers) throws IOException {
        this.socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
        this.file = WatchAddress.fileFor(subject);
        this.address = new WatchAddress(
                socket.getLocalPort(),
                UUID.randomUUID().toString(),
                UUID.randomUUID().toString());
        this.answers = answers;
        Thread acceptor = new Thread(this::accept, "mergescope-answers");
        acceptor.setDaemon(true);
        acceptor.start();
    }

    /** Lets clients find this server, in place of any earlier one. */
    public void announce() throws IOException {
        address.writeTo(file);
    }

    /** False once the temporary folder was tidied, or another watch of the same subject has stopped. */
    public boolean isAnnounced() {
        return Files.exists(file);
    }

    private void accept() {
        while (!socket.isClosed()) {
            try {
                Socket client = socket.accept();
                clients.execute(() -> serve(client));
            } catch (IOException closedOrOutOfFiles) {
                LockSupport.parkNanos(WatchConnection.HEARTBEAT.toNanos());
            }
        }
    }

    private void serve(Socket client) {
        try (client) {
            WatchConnection connection = new WatchConnection(client);
            connection.requireKey(address.clientKey());
            connection.showKey(address.watchKey());
            List<String> question = connection.receive();
            FutureTask<List<String>> answer = new FutureTask<>(() -> answers.apply(question));
            Thread worker = new Thread(answer, "mergescope-answer");
            worker.start();
            for (worker.join(WatchConnection.HEARTBEAT.toMillis());
                    worker.isAlive();
                    worker.join(WatchConnection.HEARTBEAT.toMillis())) {
                connection.sayStillWorking();
            }
            connection.send(answer.get());
        } catch (IOException | ExecutionException unanswered) {
            // The closed connection tells the client.
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() throws IOException {
        clients.shutdown();
        try (socket) {
            if (WatchAddress.readFrom(file).equals(Optional.of(address))) {
                Files.deleteIfExists(file);
            }
        }
    }
}
