package dev.mergescope.internal.kind;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The files with a kind's built-in rules. */
public final class RuleFiles {
    private RuleFiles() {}

    /** The text of a resource that lies beside the class. */
    public static String read(Class<?> owner, String name) {
        try (InputStream text = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
