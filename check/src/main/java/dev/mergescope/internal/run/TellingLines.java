package dev.mergescope.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Picks the lines of a log that are likeliest to say why a build failed. */
final class TellingLines {
    private static final int BYTES_READ = 1 << 18;
    private static final int MOST_LINES = 3;
    private static final int LONGEST_LINE = 200;

    private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;?]*[A-Za-z]");
    private static final Pattern TROUBLE =
            Pattern.compile("(?i)error|fail|could not|exception|assert|expected|panic|fatal|not ok|not found");

    /** What Maven, Gradle, npm and make say after any failure, and the frames of a stack trace. */
    private static final Pattern BOILERPLATE = Pattern.compile(String.join(
            "|",
            "^\\[\\w+]\\W*$",
            "^\\[INFO] .*(FAILURE|Failures: 0, Errors: 0)",
            "^\\[ERROR] +(To see the full|Re-run Maven|For more information|\\[Help \\d|After correcting|mvn <args>"
                    + "|Please refer to|See .*(dump files|test results)|-> \\[Help|(Failures|Errors):$)",
            "^(BUILD FAILED|FAILURE: Build failed|> Run with --|> Get more help)",
            "^npm (ERR!|error) +(A complete log|\\S+\\.log$)",
            "^g?make(\\[\\d+])?: \\*\\*\\*",
            "^at \\S+\\("));

    private TellingLines() {}

    /** Paths in the checkout become relative, since it is gone when they are read. */
    static List<String> of(Path log, long start, Path checkout) throws IOException {
        List<String> lines =
                plain(tail(log, start).lines(), checkout).distinct().toList();
        List<String> telling = lines.stream()
                .filter(line -> TROUBLE.matcher(line).find()
                        && !BOILERPLATE.matcher(line).find())
                .toList();
        List<String> chosen = telling.isEmpty() ? lines : telling;
        return chosen.stream()
                .skip(Math.max(0, chosen.size() - MOST_LINES))
                .map(TellingLines::shortened)
                .toList();
    }

    /** Of the whole output, however long. */
    static List<Diagnostic> diagnostics(Path log, long start, Path checkout) throws IOException {
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(Math.min(Files.size(log), start));
            return Diagnostic.in(plain(new BufferedReader(new InputStreamReader(in, UTF_8)).lines(), checkout));
        }
    }

    private static Stream<String> plain(Stream<String> lines, Path checkout) {
        String folder = checkout + checkout.getFileSystem().getSeparator();
        return lines.map(line -> COLOUR.matcher(line.replace(folder, ""))
                        .replaceAll("")
                        .replaceAll("\\s+", " ")
                        .strip())
                .filter(line -> !line.isEmpty());
    }

    private static String tail(Path log, long start) throws IOException {
        long size = Files.size(log);
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(Math.min(size, Math.max(start, size - BYTES_READ)));
            return new String(in.readNBytes(BYTES_READ), UTF_8);
        }
    }

    private static String shortened(String line) {
        return line.codePointCount(0, line.length()) <= LONGEST_LINE
                ? line
                : line.substring(0, line.offsetByCodePoints(0, LONGEST_LINE)) + "…";
    }
}
