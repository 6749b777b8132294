package dev.mergescope.internal.xmi.extract;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The rules that apply to the files which have been read, as Cypher. */
public final class BuiltInRules {
    private BuiltInRules() {}

    public static String of(Notes notes) {
        List<String> texts = new ArrayList<>(List.of(resource("models.cypher")));
        if (notes.mayHaveEcore()) {
            texts.add(resource("ecore.cypher"));
        }
        texts.addAll(notes.derivedRules());
        return String.join("\n", texts);
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(BuiltInRules.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
