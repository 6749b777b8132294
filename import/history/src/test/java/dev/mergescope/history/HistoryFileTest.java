package dev.mergescope.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mergescope.History;
import dev.mergescope.MergescopeException;
import dev.mergescope.internal.comb.Combiner;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryFileTest {
    private static final String ROOT = """
            {"types": {"Class": ["Type"]}, "edgeTypes": {"extends": ["Class", "Type"]}}
            {"version": "v1", "parents": [], "add": [{"id": "größe", "type": "Class"}, {"id": "a", "type": "Class"}, {"id": "m", "type": "Method"}]}
            """;

    private static History history(byte[] bytes) {
        return HistoryFile.read(new ByteArrayInputStream(bytes), "h.jsonl");
    }

    private static String rewritten(History history) {
        StringWriter out = new StringWriter();
        HistoryFile.write(history, out);
        return out.toString();
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void filesAsEditorsAndShellsSaveThemReadAlike(String charset) throws IOException {
        String expected = rewritten(history(ROOT.getBytes(UTF_8)));
        assertThat(expected).contains("{\"id\":\"größe\",\"type\":\"Class\"}");
        for (String text : List.of(
                ROOT,
                "\uFEFF" + ROOT,
                ROOT.replace("\n", "\r\n"),
                ROOT.replace("\n", "\r"),
                "\n" + ROOT.replace("\n", " \n\t\n"),
                ROOT.strip())) {
            assertThat(rewritten(history(text.getBytes(charset)))).isEqualTo(expected);
            assertThat(rewritten(history(gzip(text.getBytes(charset))))).isEqualTo(expected);
        }
    }

    @Test
    void valuesComeBackAsTheyWereWritten() {
        String line =
                "{\"version\":\"v\",\"parents\":[],\"refs\":[\"r\"],\"tags\":[\"t\"],\"details\":{\"author\":\"A\"},\"retired\":true,"
                        + "\"set\":{\"n\":{\"a\":1,\"b\":1.0,\"c\":\"1\",\"d\":false,\"e\":null,\"f\":-9223372036854775808,\"g\":1.0E-300}}}\n";

        assertThat(rewritten(history(line.getBytes(UTF_8)))).isEqualTo(line);
    }

    static Stream<Arguments> faults() {
        return """
                {'version': 'v2', 'parents': ['v0']} | unknown parent "v0"; parents must come before their children; did you mean "v1"?
                {'version': 'v2', 'parents': ['v1', 'v1']} | is listed twice
                {'version': 'v1', 'parents': []} | "v1" comes twice
                {'version': 'v2'} | has no "parents"
                {'version': 2, 'parents': []} | "version" must be a string
                {'version': 'v2', 'parents': ['v1'], 'removes': ['a']} | unknown key "removes"; did you mean "remove"?
                {'version': 'v2', 'parents': ['v1'], 'add': [], 'add': []} | Duplicate
                {'version': 'v2', 'parents': ['v1'], 'add': [{'id': 'b | the line is cut off
                {'version': 'v2', 'parents': ['v1'], | the line is cut off
                {'version': 'v2', 'parents': []} {} | goes on after its object
                [{'version': 'v2', 'parents': []}] | no JSON object
                {'version': 'v2', 'parents': [],} | invalid JSON near column
                {'types': {}} | must come first
                {'version': 'v2', 'parents': ['v1'], 'snapshot': [], 'add': []} | stands in place of
                {'version': 'v2', 'parents': ['v1'], 'remove': ['b']} | which the first parent does not have
                {'version': 'v2', 'parents': ['v1'], 'add': [{'id': 'a', 'type': 'Class'}]} | has it already
                {'version': 'v2', 'parents': [], 'add': [{'id': 'a', 'type': 'Enum'}]} | changes its type from "Class" to "Enum"
                {'version': 'v2', 'parents': ['v1'], 'add': [{'id': 'm', 'type': 'x', 'source': 'a', 'target': 'a'}]} | was a node and is now an edge
                {'version': 'v2', 'parents': ['v1'], 'add': [{'type': 'x', 'source': 'a', 'target': 'b'}]} | ends at "b", but this version has no such node
                {'version': 'v2', 'parents': ['v1'], 'remove': ['a'], 'add': [{'type': 'x', 'source': 'a', 'target': 'm'}]} | starts at "a", but
                {'version': 'v2', 'parents': ['v1'], 'add': [{'type': 'extends', 'source': 'a', 'target': 'm'}]} | "extends" edges need "Type"
                {'version': 'v2', 'parents': ['v1'], 'add': [{'type': 'x', 'source': 'a'}]} | an edge needs both
                {'version': 'v2', 'parents': ['v1'], 'add': [{'type': 'x'}]} | has no "id"
                {'version': 'v2', 'parents': ['v1'], 'set': {'b': {'x': 1}}} | no such node
                {'version': 'v2', 'parents': ['v1'], 'set': {'a': {'x': [1]}}} | a string, a number or a boolean
                {'version': 'v2', 'parents': ['v1'], 'set': {'a': {'x': 1e999}}} | a finite number
                {'version': 'v2', 'parents': ['v1'], 'set': {'a': {'x': 99999999999999999999}}} | beyond 64 bits
                {'version': 'v2', 'parents': ['v1'], 'set': {'a': {'x': '\\ud800'}}} | surrogate
                """.lines()
                .map(line -> Arguments.of((Object[]) line.replace('\'', '"').split(" \\| ")));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultIsNamedWithFileAndLine(String line, String message) {
        assertThatThrownBy(() -> Combiner.combine(history((ROOT + "\r\n" + line).getBytes(UTF_8))))
                .isInstanceOf(MergescopeException.class)
                .hasMessageStartingWith("h.jsonl:4: ")
                .hasMessageContaining(message);
    }

    @Test
    void damagedAndAmbiguousBytesAreNamed() throws IOException {
        byte[] packed = gzip(ROOT.getBytes(UTF_8));

        assertThatThrownBy(() -> Combiner.combine(history(ROOT.getBytes(StandardCharsets.ISO_8859_1))))
                .hasMessageStartingWith("h.jsonl:2: the text is not UTF-8");
        assertThatThrownBy(() -> Combiner.combine(history(Arrays.copyOf(packed, packed.length - 6))))
                .hasMessageContaining("gzip data is cut off");
        assertThatThrownBy(() -> Combiner.combine(history(gzip(packed)))).hasMessageContaining("unpack it first");
        assertThatThrownBy(() -> Combiner.combine(history(new byte[0]))).hasMessageContaining("holds no version");
        assertThatThrownBy(() -> Combiner.combine(HistoryFile.read(Path.of("absent.jsonl"))))
                .hasMessageContaining("absent.jsonl does not exist");
    }

    @Test
    void anEndlessLineAndAGzipBombAreRefused() throws IOException {
        assertThatThrownBy(() -> Combiner.combine(
                        HistoryFile.read(endless("x".repeat(1 << 16).getBytes(UTF_8)), "h")))
                .hasMessageContaining("h:1: the line is longer than the limit");
        InputStream bomb = endless(gzip("\n".repeat(1 << 22).getBytes(UTF_8)));
        assertThatThrownBy(() -> Combiner.combine(HistoryFile.read(bomb, "h")))
                .hasMessageContaining("expands more than the limit");
    }

    private static InputStream endless(byte[] pattern) {
        Iterator<InputStream> copies = Stream.<InputStream>generate(() -> new ByteArrayInputStream(pattern))
                .iterator();
        return new java.io.SequenceInputStream(new java.util.Enumeration<>() {
            @Override
            public boolean hasMoreElements() {
                return true;
            }

            @Override
            public InputStream nextElement() {
                return copies.next();
            }
        });
    }
}
