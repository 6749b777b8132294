package dev.mergescope.internal.keys.syntax;

import org.jspecify.annotations.Nullable;

/** Why a file cannot be read. Its message is a clause that follows the file's path. */
public final class UnreadableText extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_DETAIL = 160;

    private final int line;
    private final boolean syntaxError;

    private UnreadableText(String clause, int line, boolean syntaxError) {
        super(clause, null, false, false);
        this.line = Math.max(1, line);
        this.syntaxError = syntaxError;
    }

    public static UnreadableText syntax(int line, @Nullable String detail) {
        String first = String.valueOf(detail).lines().findFirst().orElse("").strip();
        String shown = first.length() > LONGEST_DETAIL ? first.substring(0, LONGEST_DETAIL) + "…" : first;
        return new UnreadableText("does not parse at line " + Math.max(1, line) + ": " + shown, line, true);
    }

    /** For a file that may well be sound. */
    public static UnreadableText refused(String clause) {
        return new UnreadableText(clause, 1, false);
    }

    public static UnreadableText tooDeep(int line) {
        return new UnreadableText(
                "is nested more than " + DataNode.DEEPEST + " levels deep at line " + line, line, false);
    }

    public String clause() {
        return String.valueOf(getMessage());
    }

    public int line() {
        return line;
    }

    public boolean isSyntaxError() {
        return syntaxError;
    }
}
