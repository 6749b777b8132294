package dev.mergescope.internal.java.source;

import dev.mergescope.internal.kotlin.KotlinElement;
import dev.mergescope.internal.kotlin.KotlinElement.Head;
import dev.mergescope.internal.kotlin.KotlinElement.Sort;
import dev.mergescope.internal.kotlin.KotlinSource;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** Gives a Kotlin file the outline of its own declarations, in place of its stub's. */
final class KotlinModelFile {

    private static final Map<String, Integer> MODIFIERS = Map.of(
            "public", Modifier.PUBLIC,
            "protected", Modifier.PROTECTED,
            "private", Modifier.PRIVATE,
            "static", Modifier.STATIC,
            "final", Modifier.FINAL,
            "abstract", Modifier.ABSTRACT);

    private KotlinModelFile() {}

    static SourceFile of(SourceFile stub) {
        return stub.derived(" as Kotlin", () -> {
            KotlinSource source = KotlinFiles.sourceOf(stub);
            Outline outline = new Outline(
                    source.packageName(),
                    source.imports().stream()
                            .map(directive -> new Import(
                                    directive.name(), false, directive.alias().isEmpty(), directive.line()))
                            .distinct()
                            .toList(),
                    source.elements().stream()
                            .filter(element -> element.head().sort() != Sort.ALIAS)
                            .map(KotlinModelFile::declarationOf)
                            .toList(),
                    NameSet.NONE,
                    "",
                    0,
                    StandardCharsets.UTF_8,
                    SourceLevel.NEWEST,
                    null,
                    null,
                    false);
            return new ParsedText(stub.committedBlob(), outline, stub::content, null, stub.writtenText());
        });
    }

    private static Declaration declarationOf(KotlinElement element) {
        Head head = element.head();
        Declaration.Kind kind = switch (head.sort()) {
            case FUNCTION -> Declaration.Kind.METHOD;
            case PROPERTY -> Declaration.Kind.FIELD;
            default -> Declaration.Kind.valueOf(head.sort().name());
        };
        return new Declaration(
                kind,
                head.type(),
                head.member(),
                head.name(),
                head.modifiers().stream()
                        .mapToInt(modifier -> MODIFIERS.getOrDefault(modifier, 0))
                        .sum(),
                head.is("override"),
                head.is("implicit"),
                element.line(),
                element.lastLine(),
                0);
    }
}
