package dev.mergescope.internal.kotlin;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An error of Kotlin's front end.
 *
 * @param code the compiler's name for it, as {@code UNRESOLVED_REFERENCE}
 */
public record KotlinError(String path, int line, String code, String message) {
    private static final Pattern QUOTED_NAME = Pattern.compile("'(\\w+)'");
    private static final Pattern UNKNOWN_TYPE = Pattern.compile("ERROR CLASS|<ERROR|\\?\\?\\?|uninferred");

    /** Equal for the same error in two versions of a file. */
    public List<String> identity() {
        return List.of(code, message);
    }

    public boolean isUnresolved() {
        return code.equals("UNRESOLVED_REFERENCE") || code.equals("UNRESOLVED_IMPORT");
    }

    public boolean isOfSyntax() {
        return code.equals("SYNTAX");
    }

    public boolean restsOnUnknownType() {
        return code.startsWith("MISSING_DEPENDENCY")
                || code.startsWith("CANNOT_INFER")
                || UNKNOWN_TYPE.matcher(message).find();
    }

    /** The first plain name in its message, or else its code. */
    public String name() {
        Matcher name = QUOTED_NAME.matcher(message);
        return name.find() ? name.group(1) : code;
    }
}
