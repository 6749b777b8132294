package dev.mergescope.benchmarks;

import dev.mergescope.internal.comb.Delta;
import dev.mergescope.internal.comb.GraphRecords;
import dev.mergescope.internal.schema.Schema;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A store's graph as the CSV files of {@code neo4j-admin database import full}. */
final class CsvImport {
    private static final List<String> ELEMENT_COLUMNS = List.of(
            "key:long",
            "id",
            "typeName",
            "digest:long",
            "source:long",
            "target:long",
            "value",
            "attribute",
            "owner:long",
            "name");
    private static final List<String> VERSION_COLUMNS =
            List.of("index:long", "name", "parents:long[]", "fingerprint", "toggled:byte[]");

    private CsvImport() {}

    /** Writes the files, and returns the main class and the arguments that import them. */
    static List<String> prepare(Delta delta, Path folder) throws IOException {
        GraphRecords records = new GraphRecords(delta.elements());
        int offset = delta.elements().size();
        Files.writeString(
                folder.resolve("neo4j.conf"), "dbms.usage_report.enabled=false\ndb.tx_log.preallocate=false\n");
        Path elements = write(
                folder.resolve("elements.csv"),
                ":ID,:LABEL," + String.join(",", ELEMENT_COLUMNS),
                delta.elements().stream()
                        .map(element -> element.key() + "," + String.join(";", GraphRecords.labels(element))
                                + cells(ELEMENT_COLUMNS, records.properties(element))));
        Path versions = write(
                folder.resolve("versions.csv"),
                ":ID,:LABEL," + String.join(",", VERSION_COLUMNS),
                delta.versions().stream()
                        .map(version -> (offset + version.index()) + "," + Schema.VERSION
                                + cells(VERSION_COLUMNS, GraphRecords.properties(version))));
        Stream<String> links = delta.elements().stream()
                .flatMap(element -> GraphRecords.links(element).stream())
                .map(link -> link.from() + "," + link.type() + "," + link.to());
        Stream<String> versioning = delta.versions().stream()
                .flatMap(version -> Stream.of(
                                version.parents().stream().map(parent -> (offset + parent) + ",suc,"),
                                delta.marks().get(version.index()).created().stream()
                                        .mapToObj(key -> key + ",cv,"),
                                delta.marks().get(version.index()).deleted().stream()
                                        .mapToObj(key -> key + ",dv,"))
                        .flatMap(starts -> starts.map(start -> start + (offset + version.index()))));
        Path relationships =
                write(folder.resolve("relationships.csv"), ":START_ID,:TYPE,:END_ID", Stream.concat(links, versioning));
        return List.of(
                "org.neo4j.cli.AdminTool",
                "database",
                "import",
                "full",
                "--overwrite-destination",
                "--id-type=integer",
                "--report-file=" + folder.resolve("import.report"),
                "--nodes=" + elements,
                "--nodes=" + versions,
                "--relationships=" + relationships);
    }

    private static String cells(List<String> columns, Map<String, Object> properties) {
        return columns.stream()
                .map(column -> "," + cell(properties.get(column.replaceFirst(":.*", ""))))
                .collect(Collectors.joining());
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof long[] numbers) {
            return Arrays.stream(numbers).mapToObj(String::valueOf).collect(Collectors.joining(";"));
        }
        if (value instanceof byte[] bytes) {
            return IntStream.range(0, bytes.length)
                    .mapToObj(i -> String.valueOf(bytes[i]))
                    .collect(Collectors.joining(";"));
        }
        return value instanceof String text
                ? "\"" + text.replace("\"", "\"\"").replace('\n', ' ') + "\""
                : Objects.toString(value, "");
    }

    private static Path write(Path file, String header, Stream<String> rows) throws IOException {
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
            out.println(header);
            rows.forEach(out::println);
        }
        return file;
    }
}
