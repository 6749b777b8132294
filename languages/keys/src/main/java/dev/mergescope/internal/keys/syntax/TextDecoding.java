package dev.mergescope.internal.keys.syntax;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;

/** Gives the same text however an editor saved it. */
public final class TextDecoding {
    private TextDecoding() {}

    /** Without a byte order mark, and with line feeds alone. What is not Unicode is taken for Latin-1. */
    public static String decode(byte[] bytes) {
        String text =
                wideCharset(bytes).map(charset -> new String(bytes, charset)).orElseGet(() -> narrow(bytes));
        return (text.startsWith("\uFEFF") ? text.substring(1) : text)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** The first character is a byte order mark or ASCII, so its zero bytes tell the encoding. */
    private static Optional<Charset> wideCharset(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.startsWith("0000")) {
            return Optional.of(Charset.forName("UTF-32BE"));
        }
        if (start.startsWith("0000", 4)) {
            return Optional.of(Charset.forName("UTF-32LE"));
        }
        if (start.startsWith("feff") || start.startsWith("00")) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return start.startsWith("fffe") || start.startsWith("00", 2)
                ? Optional.of(StandardCharsets.UTF_16LE)
                : Optional.empty();
    }

    private static String narrow(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUnicode) {
            // Latin-1's control characters are letters and quotes in Windows' variant of it, and YAML refuses them.
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
