package dev.mergescope.internal.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mergescope.MergescopeException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Opens the files that users name, and says what is wrong with those that cannot be opened. */
public final class InputFile {
    private InputFile() {}

    /** The expectation is a phrase such as "a rule file". */
    public static InputStream open(Path file, String expected) {
        if (Files.isDirectory(file)) {
            throw new MergescopeException(file + " is a folder; give " + expected);
        }
        try {
            if (Files.size(file) > TextStream.MAX_SIZE) {
                throw new MergescopeException(
                        file + " is larger than the limit of 32 GiB; write versions as changes, not as snapshots");
            }
            // Unlike a channel's stream, this one can read a pipe.
            return new java.io.FileInputStream(file.toFile());
        } catch (NoSuchFileException missing) {
            throw new MergescopeException(file + " does not exist; give the path of " + expected, missing);
        } catch (IOException failure) {
            throw unreadable(file.toString(), failure);
        }
    }

    public static MergescopeException unreadable(String name, IOException failure) {
        String reason = failure instanceof AccessDeniedException ? "permission denied" : failure.getMessage();
        return new MergescopeException(
                "cannot read " + name + " (" + reason + "); check the file and its permissions", failure);
    }

    /** All of a short text, of which {@code limit} bytes are allowed. */
    public static String text(InputStream in, String name, int limit) {
        try (InputStream text = TextStream.asUtf8(in)) {
            byte[] bytes = text.readNBytes(limit + 1);
            if (bytes.length > limit) {
                throw new MergescopeException(
                        name + " is larger than the limit of " + (limit >> 20) + " MiB; split it into several files");
            }
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            try {
                return UTF_8.newDecoder().decode(buffer).toString();
            } catch (CharacterCodingException invalid) {
                long line = 1
                        + IntStream.range(0, buffer.position())
                                .filter(at -> bytes[at] == '\n')
                                .count();
                throw new MergescopeException(name + ":" + line + ": " + TextStream.NOT_UTF_8, invalid);
            }
        } catch (IOException failure) {
            throw new MergescopeException(name + ": " + TextStream.explain(failure), failure);
        }
    }
}
