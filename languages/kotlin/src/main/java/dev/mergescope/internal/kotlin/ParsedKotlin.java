package dev.mergescope.internal.kotlin;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jetbrains.kotlin.psi.KtFile;

/** A file's syntax tree, with its lines. The parser takes no byte order mark, and only one kind of line end. */
final class ParsedKotlin {

    final String source;
    final KtFile file;
    private final int[] lineStarts;

    ParsedKotlin(String text) {
        source = text.replaceFirst("^\\x{FEFF}", "").replaceAll("\r\n?", "\n");
        file = KotlinFrontEnd.parse(source);
        lineStarts = IntStream.rangeClosed(0, source.length())
                .filter(at -> at == 0 || source.charAt(at - 1) == '\n')
                .toArray();
    }

    int lineAt(int offset) {
        return Math.abs(Arrays.binarySearch(lineStarts, offset) + 1);
    }
}
