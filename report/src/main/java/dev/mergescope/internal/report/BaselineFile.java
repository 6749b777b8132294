package dev.mergescope.internal.report;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.mergescope.Merge;
import dev.mergescope.MergescopeException;
import dev.mergescope.internal.pipeline.Identity;
import dev.mergescope.rules.Level;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the lines of {@code --format jsonl} back, in any Unicode encoding. */
final class BaselineFile {
    private static final String REMEDY = "Write a baseline with: mergescope check --format jsonl --output FILE";
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .defaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL))
            .build();

    record Entry(Identity identity, Level level, List<Merge> merges, Map<String, List<String>> refs) {}

    record Line(
            @Nullable String kind,
            @Nullable Level level,
            @Nullable String rule,
            @Nullable List<String> elements,
            @Nullable String node,
            @Nullable String edge,
            @Nullable String attribute,
            @Nullable Object value,
            @Nullable List<Sides> merges,
            @Nullable Map<String, List<String>> refs) {}

    record Sides(@Nullable String left, @Nullable String right) {}

    private final Path file;
    private int lineNumber = 1;

    private BaselineFile(Path file) {
        this.file = file;
    }

    static void read(Path file, Consumer<Entry> entries) {
        new BaselineFile(file).readInto(entries);
    }

    private void readInto(Consumer<Entry> entries) {
        try (JsonParser parser = MAPPER.createParser(Files.newInputStream(file))) {
            while (next(parser)) {
                Line line = parser.readValueAs(Line.class);
                if (!Identity.BRANCH.equals(line.kind()) && !JsonLinesReport.MUTE.equals(line.kind())) {
                    entries.accept(entry(line));
                }
            }
        } catch (NoSuchFileException e) {
            throw new MergescopeException("The baseline " + file + " does not exist. " + REMEDY, e);
        } catch (JsonProcessingException | CharConversionException e) {
            boolean misencoded = e instanceof CharConversionException
                    || String.valueOf(e.getMessage()).contains("Invalid UTF-8");
            throw refusal(misencoded ? "the file is neither UTF-8 nor UTF-16" : "this is not a whole finding in JSON");
        } catch (IOException e) {
            throw new MergescopeException(
                    "Cannot read the baseline " + file + " (" + e.getMessage() + "). " + REMEDY, e);
        }
    }

    private boolean next(JsonParser parser) throws IOException {
        JsonToken token;
        try {
            token = parser.nextToken();
        } finally {
            lineNumber = parser.currentLocation().getLineNr();
        }
        if (token != null && token != JsonToken.START_OBJECT) {
            throw refusal("this is not a JSON object");
        }
        return token != null;
    }

    private Entry entry(Line line) {
        String kind = required(line.kind(), "kind");
        Identity identity = switch (kind) {
            case Identity.VIOLATION, Identity.MERGE_VIOLATION ->
                Identity.ofMatch(
                        kind,
                        required(line.rule(), "rule"),
                        required(line.elements(), "elements"),
                        line.attribute(),
                        Map.of());
            case Identity.CONFLICT ->
                line.attribute() == null
                        ? Identity.ofEdge(required(line.node(), "node"), required(line.edge(), "edge"))
                        : Identity.ofValue(
                                required(line.node(), "node"), line.attribute(), required(line.value(), "value"));
            default -> throw refusal("\"" + kind + "\" is no kind of finding");
        };
        List<Merge> merges = kind.equals(Identity.VIOLATION)
                ? List.of()
                : required(line.merges(), "merges").stream()
                        .map(sides -> new Merge(required(sides.left(), "left"), required(sides.right(), "right"), ""))
                        .toList();
        return new Entry(
                identity,
                Objects.requireNonNullElse(line.level(), Level.ERROR),
                merges,
                Objects.requireNonNullElse(line.refs(), Map.of()));
    }

    private <T> T required(@Nullable T value, String field) {
        if (value == null) {
            throw refusal("a finding needs \"" + field + "\"");
        }
        return value;
    }

    private MergescopeException refusal(String cause) {
        return new MergescopeException(file + ":" + lineNumber + ": " + cause + ". " + REMEDY);
    }
}
