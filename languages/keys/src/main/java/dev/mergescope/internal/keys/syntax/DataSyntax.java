package dev.mergescope.internal.keys.syntax;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The languages of configuration files. A parser is loaded when the first file needs it. */
public enum DataSyntax {
    YAML,
    JSON,
    PROPERTIES,
    TOML;

    public static Optional<DataSyntax> ofExtension(String extension) {
        return Optional.ofNullable(
                switch (extension) {
                    case "yml", "yaml" -> YAML;
                    case "json", "jsonc" -> JSON;
                    case "properties" -> PROPERTIES;
                    case "toml" -> TOML;
                    default -> null;
                });
    }

    /** For a path whose extension is one of these syntaxes'. */
    public static List<DataNode> documentsOf(String path, String text) {
        return ofExtension(path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT))
                .flatMap(syntax -> syntax.parse(text))
                .orElseThrow(UnreadableText::template)
                .children();
    }

    /** The root's children are the file's documents. Nothing for a template, whose keys are not known yet. */
    public Optional<DataNode> parse(String text) {
        if (Templates.hasDirectives(text, this == PROPERTIES)) {
            return Optional.empty();
        }
        try {
            return Optional.of(parseAsWritten(text));
        } catch (UnreadableText failure) {
            if (failure.kind() != UnreadableText.Kind.SYNTAX) {
                throw failure;
            }
            if (Templates.hasTags(text)) {
                return Optional.empty();
            }
            String filled = Templates.withPlaceholdersFilled(text);
            if (filled.equals(text)) {
                throw failure;
            }
            return Optional.of(parseAsWritten(filled));
        }
    }

    private DataNode parseAsWritten(String text) {
        return switch (this) {
            case YAML -> YamlSyntax.parse(text);
            case JSON -> JsonSyntax.parse(text);
            case PROPERTIES -> PropertiesSyntax.parse(text);
            case TOML -> TomlSyntax.parse(text);
        };
    }
}
