package dev.mergescope.history;

import dev.mergescope.History;
import dev.mergescope.internal.history.HistoryReader;
import dev.mergescope.internal.history.HistoryWriter;
import dev.mergescope.internal.history.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;

/** Reads and writes history files. docs/history-format.md describes them. */
public final class HistoryFile {
    private HistoryFile() {}

    /** A plain or gzipped file, which is read as a stream each time the history is imported. */
    public static History read(Path file) {
        return sink -> {
            try (InputStream in = InputFile.open(file, "a history file")) {
                HistoryReader.read(in, file.toString(), sink);
            } catch (IOException failure) {
                throw InputFile.unreadable(file.toString(), failure);
            }
        };
    }

    /**
     * A history that can be imported once. The stream stays open.
     *
     * @param name what error messages call the stream
     */
    public static History read(InputStream in, String name) {
        return sink -> HistoryReader.read(in, name, sink);
    }

    /** Writes a whole history, and leaves {@code out} open. */
    public static void write(History history, Writer out) {
        HistoryWriter.write(history, out);
    }
}
