package dev.mergescope.internal.keys.proto;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;
import org.apache.commons.lang3.StringUtils;

/** How protoc derives one name from another. */
final class ProtoNames {
    private static final Pattern AFTER_UNDERSCORE = Pattern.compile("_+(.?)");
    private static final Pattern WORD_START = Pattern.compile("(?<![A-Za-z])[a-z]");

    private ProtoNames() {}

    static String json(String field) {
        return AFTER_UNDERSCORE
                .matcher(field)
                .replaceAll(found -> Matcher.quoteReplacement(found.group(1).toUpperCase(Locale.ROOT)));
    }

    /** A letter after a digit starts a word too: {@code sha256sum} gives {@code Sha256Sum}. */
    static String javaCamel(String name) {
        return WORD_START
                .matcher(name)
                .replaceAll(letter -> letter.group().toUpperCase(Locale.ROOT))
                .replaceAll("[^A-Za-z0-9]", "");
    }

    static String uncapitalised(String name) {
        String lower = StringUtils.uncapitalize(name);
        return SourceVersion.isKeyword(lower) ? lower + "_" : lower;
    }
}
