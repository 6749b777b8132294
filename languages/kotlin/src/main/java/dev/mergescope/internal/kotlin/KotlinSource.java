package dev.mergescope.internal.kotlin;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What Kotlin's parser tells of a file, bodies included.
 *
 * @param fileClass the class that holds its functions and properties, if it has any
 * @param failure why its code cannot be read, as a clause
 */
public record KotlinSource(
        String packageName,
        String fileClass,
        List<Directive> imports,
        List<KotlinElement> elements,
        Optional<String> failure) {

    /**
     * An import.
     *
     * @param name what is written, without a closing {@code .*}
     * @param alias the name that it brings; empty for a wildcard
     */
    public record Directive(String name, String alias, int line) {}

    /** The first call loads the compiler. */
    public static KotlinSource of(String fileName, String text) {
        try {
            return new KotlinSourceReader(fileName, text).read();
        } catch (StackOverflowError tooDeep) {
            return new KotlinSource(
                    "", "", List.of(), List.of(), Optional.of("is nested too deeply for Kotlin's parser"));
        }
    }

    /** Whether no other file can tell the two apart. */
    public boolean declaresSameAs(KotlinSource other) {
        return packageName.equals(other.packageName) && interfaceParts().equals(other.interfaceParts());
    }

    private List<Object> interfaceParts() {
        return Stream.<Object>concat(
                        imports.stream().map(directive -> List.of(directive.name(), directive.alias())),
                        elements.stream().map(KotlinElement::head))
                .toList();
    }
}
