package dev.mergescope.internal.report;

import dev.mergescope.Finding;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.rules.Level;
import java.io.IOException;
import java.io.Writer;

/** Lines for a terminal, in colour if it has that. Users' text cannot steer it. */
record TerminalText(Writer out, boolean colour) {
    static final String BOLD = "1";
    static final String FAINT = "2";
    static final String GREEN = "1;32";
    static final String MAGENTA = "1;35";

    static String styleOf(Level level) {
        return switch (level) {
            case ERROR -> "1;31";
            case WARNING -> "1;33";
            case NOTE -> "1;36";
        };
    }

    String styled(String style, String text) {
        String escaped = PlainText.escape(text);
        return colour ? "\033[" + style + "m" + escaped + "\033[0m" : escaped;
    }

    /** The name of a finding's rule, with a space before it. */
    String ruleOf(Finding finding) {
        return Findings.ruleOf(finding)
                .map(rule -> " " + styled(FAINT, "[" + rule + "]"))
                .orElse("");
    }

    void line(String text) throws IOException {
        out.write(text);
        out.write('\n');
    }
}
