package dev.mergescope.internal.assistant;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.spec.McpSchema;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/** The client's messages. Any other line is answered here, since the SDK would stop reading at it without a word. */
final class MessageInput extends InputStream {
    /** Time for the last answer to be written, since the transport drops it once the input has ended. */
    private static final Duration LAST_WRITE = Duration.ofMillis(300);

    private static final String PARSE_ERROR = """
            {"jsonrpc":"2.0","id":null,"error":{"code":-32700,"message":"Send one JSON-RPC message on each line."}}
            """;

    private final BufferedReader lines;
    private final OutputStream out;
    private final McpJsonMapper json;
    private final CountDownLatch ended = new CountDownLatch(1);
    private InputStream message = nullInputStream();

    MessageInput(InputStream in, OutputStream out, McpJsonMapper json) {
        this.lines = new BufferedReader(new InputStreamReader(in, UTF_8));
        this.out = out;
        this.json = json;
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
                LockSupport.parkNanos(LAST_WRITE.toNanos());
                ended.countDown();
                return false;
            }
            if (!line.isBlank()) {
                admit(line);
            }
        }
        return true;
    }

    private void admit(String line) throws IOException {
        try {
            McpSchema.deserializeJsonRpcMessage(json, line);
            message = new ByteArrayInputStream((line + "\n").getBytes(UTF_8));
        } catch (IOException | RuntimeException malformed) {
            // The SDK writes under the same lock.
            synchronized (out) {
                out.write(PARSE_ERROR.getBytes(UTF_8));
                out.flush();
            }
        }
    }
}
