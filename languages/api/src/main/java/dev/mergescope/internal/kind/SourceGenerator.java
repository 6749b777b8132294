package dev.mergescope.internal.kind;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * Tells what a build generates from one kind's files in the language of another, so that neither has to know the other. A
 * generator names its class in {@code META-INF/services}.
 */
public interface SourceGenerator {
    /** Stands for a type that the file alone does not tell. */
    String UNKNOWN_TYPE = "$Unknown";

    /**
     * All declarations that come from one file, as one text. Each is on the line of what it comes from, and bodies are
     * empty.
     *
     * @param failure why the file cannot be read, as a clause. The declarations are then incomplete
     */
    record Declarations(String text, Optional<String> failure) {}

    /** {@code language} is the name of the kind that asks. */
    static List<SourceGenerator> of(String language) {
        return ServiceLoader.load(SourceGenerator.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(generator -> generator.language().equals(language))
                .toList();
    }

    String language();

    boolean reads(String path);

    /** It must depend on the file's path and text alone. */
    Declarations generate(String path, String text);
}
