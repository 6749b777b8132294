package dev.mergescope.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.mergescope.MergescopeException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import picocli.CommandLine.Option;

/** Where a command's result goes. A file is replaced only by a complete result. */
final class OutputOption {
    private static final String DRAFT = ".unfinished";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the result to this file; a name that ends in .gz is gzipped.")
    Optional<Path> given = Optional.empty();

    @FunctionalInterface
    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    static OutputOption to(Path file) {
        OutputOption output = new OutputOption();
        output.given = Optional.of(file);
        return output;
    }

    /** Nothing for standard output. */
    Optional<Path> file() {
        return given.filter(file -> !file.toString().equals("-"));
    }

    boolean isStandardOutput() {
        return file().isEmpty();
    }

    /** With the links to its folder followed. */
    static Path realPathOf(Path file) {
        Path absolute = file.toAbsolutePath();
        try {
            return requireNonNull(absolute.getParent()).toRealPath().resolve(absolute.getFileName());
        } catch (IOException folderIsGone) {
            return absolute;
        }
    }

    /** Whether the file is the output, or a draft of it. */
    static boolean isWrittenFor(Path output, Path file) {
        String name = String.valueOf(file.getFileName());
        return file.equals(output)
                || (file.resolveSibling(output.getFileName()).equals(output)
                        && name.startsWith("." + output.getFileName() + ".")
                        && name.endsWith(DRAFT));
    }

    /** So that a wrong path shows before the work, not after it. */
    void check() {
        file().ifPresent(file -> {
            if (Files.isDirectory(file)) {
                throw new MergescopeException(file + " is a folder; give --output the name of a file");
            }
            if (!Files.isDirectory(requireNonNull(file.toAbsolutePath().getParent()))) {
                throw new MergescopeException("the folder of " + file + " does not exist; create it first");
            }
        });
    }

    void write(Terminal terminal, Content content) throws IOException {
        Path file = file().orElse(null);
        if (file == null) {
            Writer out = terminal.out();
            content.writeTo(out);
            out.flush();
        } else if (Files.isSymbolicLink(file) || (Files.exists(file) && !Files.isRegularFile(file))) {
            write(file, file, content);
        } else {
            Path unfinished = file.resolveSibling(
                    "." + file.getFileName() + "." + ProcessHandle.current().pid() + DRAFT);
            unfinished.toFile().deleteOnExit();
            try {
                write(unfinished, file, content);
                Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(unfinished);
            }
        }
    }

    private static void write(Path target, Path name, Content content) throws IOException {
        try (OutputStream bytes = Files.newOutputStream(target);
                Writer out = new BufferedWriter(new OutputStreamWriter(
                        name.toString().endsWith(".gz") ? new GZIPOutputStream(bytes, 1 << 16) : bytes, UTF_8))) {
            content.writeTo(out);
        }
    }
}
