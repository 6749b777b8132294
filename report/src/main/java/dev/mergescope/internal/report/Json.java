package dev.mergescope.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON writers whose output is safe to show on a terminal. They leave their target open and unflushed. */
final class Json {
    // Output that a failure cut short must not be completed into a valid document.
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .disable(
                    StreamWriteFeature.AUTO_CLOSE_TARGET,
                    StreamWriteFeature.AUTO_CLOSE_CONTENT,
                    StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .build();

    static final ObjectWriter COMPACT = MAPPER.writer(new Escapes(""));

    static final ObjectWriter INDENTED = COMPACT.with(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                    .withObjectEmptySeparator(""))
            .withObjectIndenter(new DefaultIndenter("  ", "\n")));

    /** For the inside of a {@code script} element, which no string may end. Strings become {@link PlainText}. */
    static final ObjectWriter FOR_PAGE = MAPPER.copy()
            .registerModule(new SimpleModule().addSerializer(String.class, new JsonSerializer<>() {
                @Override
                public void serialize(String text, JsonGenerator json, SerializerProvider provider) throws IOException {
                    json.writeString(PlainText.escape(text));
                }
            }))
            .writer(new Escapes("<>&"));

    private Json() {}

    static ObjectNode tree(Map<String, ?> fields) {
        ObjectNode object = object();
        fields.forEach((name, value) -> object.set(name, MAPPER.valueToTree(value)));
        return object;
    }

    static ObjectNode of(Record fields) {
        return MAPPER.valueToTree(fields);
    }

    static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    private static final class Escapes extends CharacterEscapes {
        private static final long serialVersionUID = 1L;
        private final int[] ascii = standardAsciiEscapesForJSON();

        Escapes(String further) {
            (further + '\177').chars().forEach(c -> ascii[c] = ESCAPE_STANDARD);
        }

        @Override
        public int[] getEscapeCodesForAscii() {
            return ascii;
        }

        // Jackson asks about each half of a surrogate pair by itself, so both halves are escaped.
        @Override
        public @Nullable SerializableString getEscapeSequence(int c) {
            return PlainText.steers(c) ? new SerializedString(String.format(Locale.ROOT, "\\u%04x", c)) : null;
        }
    }
}
