package dev.mergescope.internal.comb;

import dev.mergescope.MergescopeException;

/** Guards against text that would not come back as it was written. */
final class StorableText {
    private static final int QUOTED_LENGTH = 300;

    private StorableText() {}

    /** Half of a surrogate pair has no UTF-8 form, so the database would replace it. */
    static String check(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                if (!Character.isSupplementaryCodePoint(text.codePointAt(i))) {
                    throw new MergescopeException(
                            quoted(text) + " holds half of a surrogate pair, which is no character; remove it");
                }
                i++;
            }
        }
        return text;
    }

    static String quoted(String text) {
        return "\"" + (text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "…" : text) + "\"";
    }
}
