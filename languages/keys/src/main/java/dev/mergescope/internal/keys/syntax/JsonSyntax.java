package dev.mergescope.internal.keys.syntax;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Reads JSON, with the comments, trailing commas and other freedoms that many tools allow. */
final class JsonSyntax {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNameLength(Integer.MAX_VALUE)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .build())
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
                    JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
            .build();

    private JsonSyntax() {}

    static DataNode parse(String text) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            DataNode file = DataNode.container(null, 1);
            while (parser.nextToken() != null) {
                file.children().add(node(null, lineOf(parser), parser, 1));
            }
            return file;
        } catch (JsonProcessingException e) {
            throw UnreadableText.syntax(
                    e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
                    e.getOriginalMessage().replaceFirst(" \\((start marker|for \\w+ starting) at .*", ""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static DataNode node(@Nullable String name, int line, JsonParser parser, int depth) throws IOException {
        if (parser.currentToken().isScalarValue()) {
            return DataNode.scalar(name, line, parser.getText());
        }
        if (depth > DataNode.DEEPEST) {
            throw UnreadableText.tooDeep(lineOf(parser));
        }
        DataNode collection = DataNode.container(name, line);
        while (!parser.nextToken().isStructEnd()) {
            int start = lineOf(parser);
            String key = parser.currentToken() == JsonToken.FIELD_NAME ? parser.currentName() : null;
            if (key != null) {
                parser.nextToken();
            }
            collection.children().add(node(key, start, parser, depth + 1));
        }
        return collection;
    }

    private static int lineOf(JsonParser parser) {
        return parser.currentTokenLocation().getLineNr();
    }
}
