package dev.mergescope.internal.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mergescope.MergescopeException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.io.input.ReadAheadInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/** Turns bytes that may be gzipped, and may be UTF-16 or UTF-32, into UTF-8 without a byte-order mark. */
final class TextStream {
    static final long MAX_SIZE = 32L << 30;
    static final String NOT_UTF_8 =
            "the text is not UTF-8, and a legacy code page cannot be told from its bytes; save the file as UTF-8";

    private static final int MAX_EXPANSION = 250;
    private static final long HARMLESS_SIZE = 256L << 20;
    private static final int BUFFER_SIZE = 1 << 16;

    /** Enough to keep unpacking while an import reads what the store holds. */
    private static final int READ_AHEAD = 12 << 20;

    private TextStream() {}

    /** Closing the result leaves {@code raw} open. */
    static InputStream asUtf8(InputStream raw) throws IOException {
        Counted source = new Counted(CloseShieldInputStream.wrap(raw), null);
        PushbackInputStream in = new PushbackInputStream(source, 4);
        String start = peek(in);
        if (start.startsWith("1f8b")) {
            in = new PushbackInputStream(new Counted(unpacked(in), source), 4);
            start = peek(in);
        }
        if (start.matches("504b0304|28b52ffd|fd377a58|425a683.|1f8b....")) {
            throw new MergescopeException("the file is compressed in a way other than one gzip; unpack it first");
        }
        Charset charset = charsetOf(start);
        if (!charset.equals(UTF_8)) {
            in = new PushbackInputStream(
                    ReaderInputStream.builder()
                            .setReader(new InputStreamReader(in, charset.newDecoder()))
                            .setCharset(UTF_8)
                            .get(),
                    4);
        }
        while (peek(in).startsWith("efbbbf")) {
            in.skipNBytes(3);
        }
        return in;
    }

    /** Unpacks on a thread of its own, so that this overlaps with hashing and parsing. */
    private static InputStream unpacked(InputStream packed) throws IOException {
        InputStream gzip = new ProxyInputStream(new GZIPInputStream(packed, BUFFER_SIZE)) {
            /** Reading ahead takes an EOFException for the end of the data, and would so accept a cut-off file. */
            @Override
            protected void handleIOException(IOException failure) throws IOException {
                throw failure instanceof EOFException ? new ZipException(failure.getMessage()) : failure;
            }
        };
        return ReadAheadInputStream.builder()
                .setInputStream(gzip)
                .setBufferSize(READ_AHEAD)
                .get();
    }

    /** By the byte-order mark or else by the zero bytes, since our formats start with an ASCII character. */
    private static Charset charsetOf(String start) {
        if (start.matches("0000feff|000000..")) {
            return Charset.forName("UTF-32BE");
        }
        if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.matches("(feff|00..).*")) {
            return StandardCharsets.UTF_16BE;
        }
        return start.matches("(fffe|..00).*") ? StandardCharsets.UTF_16LE : UTF_8;
    }

    /** The next four bytes in hexadecimal. */
    private static String peek(PushbackInputStream in) throws IOException {
        byte[] start = in.readNBytes(4);
        in.unread(start);
        return HexFormat.of().formatHex(start);
    }

    static String explain(IOException failure) {
        if (failure instanceof EOFException || failure instanceof ZipException) {
            return "the gzip data is cut off or damaged; copy or compress the file again";
        }
        if (failure instanceof CharacterCodingException) {
            return "the text starts as UTF-16 or UTF-32, but is cut off or goes on in another encoding; save the file as UTF-8";
        }
        return "cannot be read (" + failure.getMessage() + "); check the file";
    }

    /** Enforces the limits on size and, given the compressed stream, on expansion. */
    private static final class Counted extends ProxyInputStream {
        private final @Nullable Counted compressed;
        private volatile long count;

        Counted(InputStream in, @Nullable Counted compressed) {
            super(in);
            this.compressed = compressed;
        }

        /** Gzip takes 0 for the end of the data, and would drop the later members of a file that a slow pipe delivers. */
        @Override
        public int available() {
            return 1;
        }

        @Override
        protected void afterRead(int read) {
            long total = count + Math.max(0, read);
            count = total;
            if (count > MAX_SIZE) {
                throw new MergescopeException(
                        "the text is larger than the limit of 32 GiB; write versions as changes, not as snapshots");
            }
            if (compressed != null && count > HARMLESS_SIZE && count > MAX_EXPANSION * compressed.count) {
                throw new MergescopeException("the gzip data expands more than the limit of " + MAX_EXPANSION
                        + " times; if that is right, unpack it first");
            }
        }
    }
}
