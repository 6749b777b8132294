package dev.mergescope.internal.history;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stream on a thread of its own, so that unpacking overlaps with hashing and parsing. Commons IO's class for this
 * takes an EOFException for the end of the data, and would so accept a cut-off file.
 */
final class ReadAhead extends InputStream {
    private static final int CHUNK_SIZE = 1 << 18;
    /** Enough to keep unpacking while an import reads what the store holds. */
    private static final int CHUNKS = 96;

    private final BlockingQueue<Chunk> chunks = new ArrayBlockingQueue<>(CHUNKS);
    private final Thread reader;
    private Chunk current = new Chunk(ByteBuffer.allocate(0), false, null);

    private record Chunk(
            ByteBuffer bytes, boolean isLast, @Nullable Throwable failure) {}

    ReadAhead(InputStream in) {
        reader = new Thread(() -> fill(in), "read-ahead");
        reader.setDaemon(true);
        reader.start();
    }

    private void fill(InputStream in) {
        try {
            Chunk chunk;
            do {
                chunk = next(in);
                chunks.put(chunk);
            } while (!chunk.isLast());
        } catch (InterruptedException closed) {
            // Nobody wants the rest.
        }
    }

    private static Chunk next(InputStream in) {
        try {
            byte[] bytes = new byte[CHUNK_SIZE];
            int length = in.readNBytes(bytes, 0, CHUNK_SIZE);
            return new Chunk(ByteBuffer.wrap(bytes, 0, length), length < CHUNK_SIZE, null);
        } catch (IOException | RuntimeException | OutOfMemoryError failure) {
            return new Chunk(ByteBuffer.allocate(0), true, failure);
        }
    }

    @Override
    public int read() throws IOException {
        return hasMore() ? current.bytes().get() & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length > 0 && !hasMore()) {
            return -1;
        }
        int count = Math.min(length, current.bytes().remaining());
        current.bytes().get(into, offset, count);
        return count;
    }

    private boolean hasMore() throws IOException {
        while (!current.bytes().hasRemaining() && !current.isLast()) {
            try {
                current = chunks.take();
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted");
            }
        }
        if (current.failure() != null) {
            throw current.failure() instanceof IOException failure ? failure : new IOException(current.failure());
        }
        return current.bytes().hasRemaining();
    }

    @Override
    public void close() {
        reader.interrupt();
    }
}
