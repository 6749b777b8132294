package dev.mergescope.internal.kotlin;

import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** A Jazzer target. Whatever a Kotlin file holds, it is read or refused, and its declarations lie on its lines. */
public final class KotlinFuzz {
    private KotlinFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, StandardCharsets.UTF_8);
        long lines = text.lines().count() + 1;
        Stream.concat(
                        KotlinSource.of("Any.kt", text).elements().stream().map(KotlinElement::line),
                        KotlinOutline.of(text).signatures().stream().map(KotlinSignature::line))
                .filter(line -> line < 1 || line > lines)
                .forEach(line -> {
                    throw new AssertionError("a declaration is at line " + line + " of " + lines);
                });
    }
}
