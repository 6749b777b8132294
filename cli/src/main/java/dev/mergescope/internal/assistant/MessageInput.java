package dev.mergescope.internal.assistant;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.spec.McpSchema;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** The client's messages. Any other line is answered here, since the SDK would stop reading at it without a word. */
final class MessageInput extends InputStream {
    /** A request that the SDK never answers, as one before the handshake, must not keep the process. */
    private static final long LAST_ANSWER_SECONDS = 60;

    private static final String PARSE_ERROR = """
            {"jsonrpc":"2.0","id":null,"error":{"code":-32700,"message":"Send one JSON-RPC message on each line."}}
            """;

    private final BufferedReader lines;
    private final OutputStream out;
    private final McpJsonMapper json;
    private final CountDownLatch ended = new CountDownLatch(1);
    private final Semaphore answered = new Semaphore(0);
    private InputStream message = nullInputStream();
    private int answersDue;

    MessageInput(InputStream in, OutputStream out, McpJsonMapper json) {
        this.lines = new BufferedReader(new InputStreamReader(in, UTF_8));
        this.out = new FilterOutputStream(new BufferedOutputStream(out)) {
            @Override
            public void flush() throws IOException {
                super.flush();
                answered.release();
            }
        };
        this.json = json;
    }

    /** Where the answers must go, with a flush after each. */
    OutputStream answers() {
        return out;
    }

    void awaitEnd() throws InterruptedException {
        ended.await();
    }

    @Override
    public int read() throws IOException {
        return hasMore() ? message.read() : -1;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        return hasMore() ? message.read(buffer, offset, length) : -1;
    }

    private boolean hasMore() throws IOException {
        while (message.available() == 0) {
            String line = lines.readLine();
            if (line == null) {
                end();
                return false;
            }
            if (!line.isBlank()) {
                admit(line);
            }
        }
        return true;
    }

    /** The SDK drops what it has yet to write once it sees the end of the input. */
    private void end() throws IOException {
        try {
            if (!answered.tryAcquire(answersDue, LAST_ANSWER_SECONDS, TimeUnit.SECONDS)) {
                throw new IOException("the input ended before all requests were answered");
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        } finally {
            ended.countDown();
        }
    }

    private void admit(String line) throws IOException {
        try {
            if (McpSchema.deserializeJsonRpcMessage(json, line) instanceof McpSchema.JSONRPCRequest) {
                answersDue++;
            }
            message = new ByteArrayInputStream((line + "\n").getBytes(UTF_8));
        } catch (IOException | RuntimeException malformed) {
            answersDue++;
            // The SDK writes under the same lock.
            synchronized (out) {
                out.write(PARSE_ERROR.getBytes(UTF_8));
                out.flush();
            }
        }
    }
}
