package dev.mergescope.internal.keys.syntax;

import java.util.regex.Pattern;

/** Recognises text that a template engine or a build turns into the real file. */
public final class Templates {
    private static final String OPENING = "(?:\\{\\{|\\{%|<%|<#|\\[#|%\\{)";
    private static final String CONDITION = "[-~#^]? ?(?:if|else|unless|for|each|range|with|list)\\b";

    /** Velocity's, ytt's, and those that hide in a comment so that the template parses. */
    private static final Pattern DIRECTIVE_AS_COMMENT = Pattern.compile("(?m)^[ \\t]*(?:(?:#|//)[ \\t]*" + OPENING
            + CONDITION + "|#(?:if|foreach) ?\\(|#@ ?(?:if|for|def|load)\\b)");

    private static final Pattern DIRECTIVE = Pattern.compile("(?m)^[ \\t]*(?:" + OPENING + CONDITION + "|\\{\\{[#^])");

    /** GitHub's {@code ${{ }}} is an ordinary string. */
    private static final Pattern TAG = Pattern.compile("(?<!\\$)" + OPENING);

    private static final Pattern PLACEHOLDER = Pattern.compile(
            "\\$\\{[^{}\\n]{1,200}}|\\$\\([\\w.-]{1,200}\\)|\\$[A-Z_]{2,200}|@{1,2}[\\w.-]{1,200}@{1,2}|%[A-Z_]{2,200}%");

    private Templates() {}

    /** Whether it has conditions or loops that its parser would let through, as that of properties does with any line. */
    static boolean hasDirectives(String text, boolean anyLineParses) {
        return DIRECTIVE_AS_COMMENT.matcher(text).find()
                || (anyLineParses && DIRECTIVE.matcher(text).find());
    }

    /** Only telling for text that does not parse, since strings may hold anything. */
    public static boolean hasTags(String text) {
        return TAG.matcher(text).find();
    }

    /** Puts a number, which is valid in any place, for each of the likes of {@code @project.version@}. */
    static String withPlaceholdersFilled(String text) {
        return PLACEHOLDER
                .matcher(text)
                .replaceAll(placeholder ->
                        Integer.toUnsignedString(placeholder.group().hashCode()));
    }
}
