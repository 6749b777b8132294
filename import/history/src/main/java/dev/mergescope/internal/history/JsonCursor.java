package dev.mergescope.internal.history;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.mergescope.MergescopeException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the value at which a parser stands as what the format expects there, or says what it should have been. */
final class JsonCursor {
    private final JsonParser parser;

    @FunctionalInterface
    interface Item<T> {
        T read() throws IOException;
    }

    @FunctionalInterface
    interface Member {
        void read(String key) throws IOException;
    }

    JsonCursor(JsonParser parser) {
        this.parser = parser;
    }

    /** Reads the line's one object. */
    void document(Member member) throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            throw new MergescopeException(
                    "the line is no JSON object; a history file has one object a line, with no array around them");
        }
        object("the line", member);
        if (parser.nextToken() != null) {
            throw new MergescopeException("the line goes on after its object; put each version on a line of its own");
        }
    }

    boolean isNull() {
        return parser.currentToken() == JsonToken.VALUE_NULL;
    }

    void object(String what, Member member) throws IOException {
        expect(parser.currentToken() == JsonToken.START_OBJECT, what, "an object, in { }");
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            parser.nextToken();
            member.read(key);
        }
    }

    <T> Map<String, T> map(String what, Item<T> item) throws IOException {
        Map<String, T> map = new LinkedHashMap<>();
        object(what, key -> map.put(key, item.read()));
        return map;
    }

    <T> List<T> list(String what, Item<T> item) throws IOException {
        expect(parser.currentToken() == JsonToken.START_ARRAY, what, "a list, in [ ]");
        List<T> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(item.read());
        }
        return items;
    }

    List<String> texts(String what) throws IOException {
        String each = "each item of " + what;
        return list(what, () -> text(each));
    }

    String text(String what) throws IOException {
        expect(parser.currentToken() == JsonToken.VALUE_STRING, what, "a string, in quotes");
        return parser.getText();
    }

    boolean flag(String what) throws IOException {
        expect(parser.currentToken().isBoolean(), what, "true or false");
        return parser.getBooleanValue();
    }

    Map<String, @Nullable Object> attributes(String what) throws IOException {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        object(what, key -> values.put(key, attributeValue()));
        return values;
    }

    @Nullable
    Object attributeValue() throws IOException {
        expect(parser.currentToken().isScalarValue(), "an attribute's value", "a string, a number or a boolean");
        return switch (parser.currentToken()) {
            case VALUE_STRING -> parser.getText();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NUMBER_INT -> {
                expect(
                        parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER,
                        "a whole number beyond 64 bits",
                        "a string, in quotes");
                yield parser.getLongValue();
            }
            case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
            default -> null;
        };
    }

    private void expect(boolean holds, String what, String shape) {
        if (!holds) {
            throw new MergescopeException(what + " must be " + shape + "; correct it at column "
                    + parser.currentTokenLocation().getColumnNr());
        }
    }
}
