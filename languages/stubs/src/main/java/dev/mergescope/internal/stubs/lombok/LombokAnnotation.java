package dev.mergescope.internal.stubs.lombok;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ast.Annotation;
import org.eclipse.jdt.internal.compiler.ast.ArrayInitializer;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.StringLiteral;

/** The arguments of one of Lombok's annotations. Lombok takes literals only, so nothing has to be resolved. */
record LombokAnnotation(Annotation node) {
    /** Strings without their quotes, and all else as it is written. */
    Optional<List<String>> values(String key) {
        return Arrays.stream(node.memberValuePairs())
                .filter(pair -> new String(pair.name).equals(key))
                .findFirst()
                .map(pair -> pair.value instanceof ArrayInitializer array
                        ? LombokSource.all(array.expressions).stream()
                        : Stream.of(pair.value))
                .map(values -> values.map(LombokAnnotation::textOf).toList());
    }

    private static String textOf(Expression value) {
        return value instanceof StringLiteral literal ? new String(literal.source()) : value.toString();
    }

    Optional<String> value(String key) {
        return values(key).flatMap(all -> all.stream().findFirst());
    }

    /** An empty name asks for the default. */
    Optional<String> name(String key) {
        return value(key).filter(given -> !given.isEmpty());
    }

    boolean isOn(String key) {
        return value(key).equals(Optional.of("true"));
    }

    /** The modifier for an {@code AccessLevel}, with a space after it. Nothing for {@code NONE}. */
    Optional<String> access(String key) {
        String level = value(key).orElse("PUBLIC");
        return switch (level.substring(level.lastIndexOf('.') + 1)) {
            case "NONE" -> Optional.empty();
            case "PRIVATE" -> Optional.of("private ");
            case "PROTECTED" -> Optional.of("protected ");
            case "PACKAGE", "MODULE" -> Optional.of("");
            default -> Optional.of("public ");
        };
    }
}
