package dev.mergescope.internal.keys.proto;

import dev.mergescope.internal.keys.syntax.TextDecoding;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.Fixtures;
import dev.mergescope.internal.kind.SourceGenerator;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Gives the declarations of the Java that protoc and its gRPC plugin generate. */
public final class ProtoJavaGenerator implements SourceGenerator {
    private static final int MOST_REPAIRS = 5;
    private static final Pattern STRUCTURE = Pattern.compile("\\b(?:message|enum|service|oneof)\\s+\\w+\\s*\\{|}");

    @Override
    public String language() {
        return "java";
    }

    @Override
    public boolean reads(String path) {
        return path.endsWith(".proto") && !Fixtures.standsAlone(path);
    }

    /** A syntax error must not look like the removal of all classes, so only its line's statements are left out. */
    @Override
    public Declarations generate(String path, String text) {
        String name = FilePaths.name(path);
        List<String> lines = new ArrayList<>(TextDecoding.decode(text.getBytes(StandardCharsets.UTF_8))
                .lines()
                .toList());
        Optional<String> firstFailure = Optional.empty();
        for (int repairs = 0; repairs <= MOST_REPAIRS; repairs++) {
            try {
                Optional<ProtoSource> parsed = ProtoSource.PARSER.parse(name, String.join("\n", lines) + "\n");
                return new Declarations(
                        parsed.map(source -> new ProtoJavaClasses(name, source).text())
                                .orElse(""),
                        firstFailure);
            } catch (UnreadableText failure) {
                if (failure.kind() == UnreadableText.Kind.TEMPLATE) {
                    break;
                }
                firstFailure = firstFailure.or(() -> Optional.of(failure.clause()));
                if (failure.line() > lines.size()) {
                    lines.add("}");
                } else {
                    lines.set(
                            failure.line() - 1,
                            STRUCTURE
                                    .matcher(lines.get(failure.line() - 1))
                                    .results()
                                    .map(part -> part.group())
                                    .collect(Collectors.joining(" ")));
                }
            }
        }
        return new Declarations("", firstFailure);
    }
}
