package dev.mergescope.internal.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;

/** Relays connections on loopback, and does something to them once, when so many bytes have passed. */
final class FaultyProxy implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicLong bytesLeft;
    private final Callable<Boolean> fault;
    final CompletableFuture<Void> struck = new CompletableFuture<>();

    /** The connection stands still while the fault runs, and is then dropped if it returns true. */
    FaultyProxy(int serverPort, long afterBytes, Callable<Boolean> fault) throws IOException {
        this.bytesLeft = new AtomicLong(afterBytes);
        this.fault = fault;
        threads.submit(() -> {
            while (!listener.isClosed()) {
                Socket client = listener.accept();
                threads.submit(() -> {
                    try (client;
                            Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort)) {
                        threads.submit(() -> relay(server, client));
                        return relay(client, server);
                    }
                });
            }
            return null;
        });
    }

    String uri() {
        return "bolt://127.0.0.1:" + listener.getLocalPort();
    }

    private Void relay(Socket from, Socket to) throws Exception {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[8192];
            for (int read = from.getInputStream().read(buffer);
                    read >= 0;
                    read = from.getInputStream().read(buffer)) {
                long before = bytesLeft.getAndAdd(-read);
                if (before > 0 && before <= read && strike()) {
                    break;
                }
                to.getOutputStream().write(buffer, 0, read);
            }
        }
        return null;
    }

    private boolean strike() {
        try {
            boolean drop = fault.call();
            struck.complete(null);
            return drop;
        } catch (Exception | AssertionError failure) {
            struck.completeExceptionally(failure);
            return true;
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdownNow();
    }
}
