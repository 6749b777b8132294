package dev.mergescope.internal.keys.syntax;

import org.jspecify.annotations.Nullable;

/** Why a file cannot be read. Its message is a clause that follows the file's path. */
public final class UnreadableText extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_DETAIL = 160;

    private final int line;
    private final Kind kind;

    /** Only after a syntax error is the file known to be unsound. */
    public enum Kind {
        SYNTAX,
        LIMIT,
        TEMPLATE,
        /** The check of the file's own language tells of it. */
        TOLD_ELSEWHERE
    }

    private UnreadableText(String clause, int line, Kind kind) {
        super(clause, null, false, false);
        this.line = Math.max(1, line);
        this.kind = kind;
    }

    public static UnreadableText syntax(int line, @Nullable String detail) {
        String first =
                String.valueOf(detail).lines().findFirst().orElse("").strip().replaceFirst("\\.$", "");
        String shown = first.length() > LONGEST_DETAIL ? first.substring(0, LONGEST_DETAIL) + "…" : first;
        return new UnreadableText("does not parse at line " + Math.max(1, line) + ": " + shown, line, Kind.SYNTAX);
    }

    public static UnreadableText refused(String clause) {
        return new UnreadableText(clause, 1, Kind.LIMIT);
    }

    public static UnreadableText tooDeep(int line) {
        return new UnreadableText(
                "is nested more than " + DataNode.DEEPEST + " levels deep at line " + line, line, Kind.LIMIT);
    }

    public static UnreadableText template() {
        return new UnreadableText("is a template", 1, Kind.TEMPLATE);
    }

    public static UnreadableText toldElsewhere() {
        return new UnreadableText("does not parse", 1, Kind.TOLD_ELSEWHERE);
    }

    public String clause() {
        return String.valueOf(getMessage());
    }

    public int line() {
        return line;
    }

    public Kind kind() {
        return kind;
    }
}
