package dev.mergescope.internal.java.source;

import java.util.Map;

/** Rewrites simple names in Java text, and keeps its lines. */
public final class SimpleNames {
    private SimpleNames() {}

    /** Replaces each word that is a key of the map and follows no dot. */
    public static String replace(String java, Map<String, String> replacements) {
        Tokenizer tokens = new Tokenizer(java);
        StringBuilder result = new StringBuilder();
        int copied = 0;
        char previous = Tokenizer.END;
        for (char token = tokens.next(); token != Tokenizer.END; token = tokens.next()) {
            if (token == Tokenizer.WORD && previous != '.' && replacements.containsKey(tokens.word())) {
                result.append(tokens.text(), copied, tokens.wordStart()).append(replacements.get(tokens.word()));
                copied = tokens.wordStart() + tokens.word().length();
            }
            previous = token;
        }
        return result.append(tokens.text().substring(copied)).toString();
    }
}
