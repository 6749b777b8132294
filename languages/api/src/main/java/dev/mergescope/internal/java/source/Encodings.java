package dev.mergescope.internal.java.source;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Guesses a source file's encoding, which only its build would know. */
public final class Encodings {
    /** In these the second byte of a character can look like a backslash, and so break a string. */
    private static final List<String> DOUBLE_BYTE = List.of("windows-31j", "GBK", "Big5");

    private Encodings() {}

    /** The encodings that the bytes can be in, the likeliest first. */
    public static List<Charset> candidates(byte[] bytes) {
        if (bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe && (bytes[0] ^ bytes[1]) == 1) {
            return List.of(StandardCharsets.UTF_16);
        }
        if (isAscii(bytes) || strictly(bytes, StandardCharsets.UTF_8).isPresent()) {
            return List.of(StandardCharsets.UTF_8);
        }
        List<Charset> candidates = new ArrayList<>(List.of(StandardCharsets.ISO_8859_1));
        for (String name : DOUBLE_BYTE) {
            if (Charset.isSupported(name)) {
                Charset charset = Charset.forName(name);
                strictly(bytes, charset)
                        .ifPresent(text -> candidates.add(hasKana(text) ? 0 : candidates.size(), charset));
            }
        }
        candidates.add(StandardCharsets.UTF_8);
        return candidates;
    }

    /** In the likeliest encoding. */
    public static String decode(byte[] bytes) {
        return decode(bytes, candidates(bytes).get(0));
    }

    public static String decode(byte[] bytes, Charset charset) {
        String text = new String(bytes, charset);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private static boolean isAscii(byte[] bytes) {
        int all = 0;
        for (byte next : bytes) {
            all |= next;
        }
        return all >= 0;
    }

    private static boolean hasKana(String text) {
        return text.chars().anyMatch(character -> character >= '\u3041' && character <= '\u30fc');
    }

    private static Optional<String> strictly(byte[] bytes, Charset charset) {
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }
}
