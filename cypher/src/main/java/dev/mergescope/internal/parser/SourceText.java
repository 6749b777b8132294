package dev.mergescope.internal.parser;

/** A rule file, which turns offsets into the positions that editors show. */
record SourceText(String text, String fileName) {
    /** As {@code file:line}. */
    String line(int offset) {
        int line = 1;
        for (int at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) {
            line++;
        }
        return fileName + ":" + line;
    }

    RuleSyntaxException error(int offset, String reason) {
        int column = offset - text.lastIndexOf('\n', offset - 1);
        return new RuleSyntaxException(line(offset) + ":" + column + ": " + reason);
    }
}
