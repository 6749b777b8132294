package dev.mergescope.internal.history;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.mergescope.History;
import dev.mergescope.MergescopeException;
import dev.mergescope.Version;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Feeds a history file to a sink, a line at a time, and puts file and line in front of every complaint. */
public final class HistoryReader {
    private static final int MAX_STRING_LENGTH = 16 << 20;

    /** Ids are object keys in "set", so keys are neither limited more than strings nor pooled. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(MAX_STRING_LENGTH)
                    .maxNameLength(MAX_STRING_LENGTH)
                    .build())
            .build();

    private final History.Sink sink;
    private @Nullable Lines lines;
    private String headerFingerprint = "";
    private boolean hasVersion;

    private HistoryReader(History.Sink sink) {
        this.sink = sink;
    }

    public static void read(InputStream in, String name, History.Sink sink) {
        HistoryReader reader = new HistoryReader(sink);
        try (InputStream text = TextStream.asUtf8(in)) {
            reader.readAll(text);
        } catch (IOException failure) {
            throw new MergescopeException(name + reader.position() + ": " + explain(failure), failure);
        } catch (MergescopeException failure) {
            throw new MergescopeException(name + reader.position() + ": " + failure.getMessage(), failure);
        }
        if (!reader.hasVersion) {
            throw new MergescopeException(name
                    + ": holds no version; a history file has a line such as {\"version\": \"v1\", \"parents\": []}");
        }
    }

    private String position() {
        return ":" + (lines == null ? 1 : lines.number());
    }

    private void readAll(InputStream in) throws IOException {
        Lines all = new Lines(in);
        lines = all;
        while (all.next()) {
            String fingerprint = all.fingerprint(headerFingerprint);
            Optional<Version> stored = sink.find(fingerprint);
            if (stored.isPresent()) {
                sink.keep(stored.get());
                hasVersion = true;
            } else {
                try (JsonParser parser = JSON.createParser(all.content())) {
                    accept(new LineParser(new JsonCursor(parser)).line(), fingerprint);
                }
            }
        }
    }

    private void accept(Line line, String fingerprint) {
        if (line instanceof Line.Header header) {
            if (hasVersion || !headerFingerprint.isEmpty()) {
                throw new MergescopeException(
                        "the line with \"types\" must come first, and only once; move its content there");
            }
            sink.origin(header.origin());
            sink.types(header.types());
            headerFingerprint = fingerprint;
        } else if (line instanceof Line.OfVersion next) {
            if (next.isSnapshot()) {
                sink.addSnapshot(next.version(), next.change().add(), fingerprint);
            } else {
                sink.add(next.version(), next.change(), fingerprint);
            }
            if (next.retired()) {
                sink.retire(next.version().name());
            }
            hasVersion = true;
        }
    }

    private static String explain(IOException failure) {
        String message = failure instanceof JsonProcessingException json
                ? json.getOriginalMessage()
                : String.valueOf(failure.getMessage());
        if (failure instanceof JsonEOFException || message.startsWith("Unexpected end-of-input")) {
            return "the line is cut off; each version must be one complete JSON object on one line";
        }
        if (failure instanceof StreamConstraintsException) {
            return "a value is longer than the limit, 16 Mi characters for a string and 1,000 for a number; shorten it";
        }
        if (failure instanceof CharConversionException || message.startsWith("Invalid UTF-8")) {
            return TextStream.NOT_UTF_8;
        }
        if (failure instanceof JsonProcessingException json) {
            String column = json.getLocation() == null
                    ? ""
                    : " near column " + json.getLocation().getColumnNr();
            String reason = message.lines()
                    .findFirst()
                    .orElse("")
                    .replaceFirst("(: enable|: was expecting| \\(for|: maybe a).*", "");
            return "invalid JSON" + column + " (" + reason + "); correct the line";
        }
        return TextStream.explain(failure);
    }
}
