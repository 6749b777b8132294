package dev.mergescope.internal.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mergescope.MergescopeException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.apache.commons.io.output.UnsynchronizedByteArrayOutputStream;

/** Splits UTF-8 into lines without decoding it, so that a line that is stored already costs little more than its hash. */
final class Lines {
    static final int MAX_LENGTH = 200 << 20;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    /** Grows by chunks, so that a line at the limit is never in memory twice. */
    private final UnsynchronizedByteArrayOutputStream line =
            UnsynchronizedByteArrayOutputStream.builder().setBufferSize(1 << 20).get();

    private final MessageDigest digest = sha256();
    private int position;
    private int limit;
    private long number;
    private boolean afterReturn;

    Lines(InputStream in) {
        this.in = in;
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** Of the line that is being read, from 1. */
    long number() {
        return number;
    }

    /** Moves to the next line that is not blank. */
    boolean next() throws IOException {
        number++;
        while (fill()) {
            byte next = buffer[position];
            if (next != '\n' && next != '\r' && next != ' ' && next != '\t') {
                readRest();
                return true;
            }
            number += next == '\r' || (next == '\n' && !afterReturn) ? 1 : 0;
            afterReturn = next == '\r';
            position++;
        }
        return false;
    }

    private void readRest() throws IOException {
        line.reset();
        digest.reset();
        while (fill()) {
            int end = endOfLine();
            if (line.size() + end - position > MAX_LENGTH) {
                throw new MergescopeException(
                        "the line is longer than the limit of 200 MiB; spread its elements over several versions");
            }
            line.write(buffer, position, end - position);
            digest.update(buffer, position, end - position);
            position = end;
            if (end < limit) {
                afterReturn = buffer[position++] == '\r';
                return;
            }
        }
    }

    private int endOfLine() {
        int end = position;
        while (end + Long.BYTES <= limit && !hasControlByte((long) WORDS.get(buffer, end))) {
            end += Long.BYTES;
        }
        while (end < limit && buffer[end] != '\n' && buffer[end] != '\r') {
            end++;
        }
        return end;
    }

    /** Whether one of the eight is below 14, as both line ends are. */
    private static boolean hasControlByte(long bytes) {
        return ((bytes - 0x0e0e0e0e0e0e0e0eL) & ~bytes & 0x8080808080808080L) != 0;
    }

    private boolean fill() throws IOException {
        while (position == limit) {
            int read = in.read(buffer);
            if (read < 0) {
                return false;
            }
            position = 0;
            limit = read;
        }
        return true;
    }

    InputStream content() {
        return line.toInputStream();
    }

    /** A hash of the line and of whatever else decides its meaning. Once a line. */
    String fingerprint(String context) {
        return HexFormat.of().formatHex(digest.digest(context.getBytes(UTF_8)), 0, 16);
    }
}
