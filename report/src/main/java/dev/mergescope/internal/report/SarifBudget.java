package dev.mergescope.internal.report;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Counts results against the limits beyond which GitHub refuses a whole log. */
final class SarifBudget implements AutoCloseable {
    /** Of results, and of rules. */
    static final int MOST_ITEMS = 25_000;

    /** The limit is 10 MB after gzip. The rest is for the rules, and for what the deflater still holds. */
    private static final int MOST_COMPRESSED_BYTES = 9_000_000;

    private final Deflater deflater = new Deflater();
    private final OutputStream compressed = new DeflaterOutputStream(OutputStream.nullOutputStream(), deflater);
    private int results;

    boolean hasRoom() {
        return results < MOST_ITEMS && deflater.getBytesWritten() < MOST_COMPRESSED_BYTES;
    }

    void count(String result) throws IOException {
        results++;
        compressed.write(result.getBytes(StandardCharsets.UTF_8));
    }

    int results() {
        return results;
    }

    @Override
    public void close() {
        deflater.end();
    }
}
