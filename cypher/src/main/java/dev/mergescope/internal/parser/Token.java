package dev.mergescope.internal.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A piece of a rule file. Cypher-DSL's trees carry no positions and no comments, so tokens supply both. */
record Token(String text, int offset) {
    private static final Pattern ANY = Pattern.compile(
            "//[^\\n]*+|/\\*.*?(?:\\*/|\\z)|`[^`]*+`|[\\p{L}\\p{N}_]++|<>|<=|>=|=~|\\|\\||\\S", Pattern.DOTALL);

    static List<Token> split(String text) {
        List<Token> tokens = new ArrayList<>();
        Matcher matcher = ANY.matcher(text);
        int end = 0;
        while (matcher.find(end)) {
            char first = text.charAt(matcher.start());
            end = first == '\'' || first == '"' ? endOfString(text, matcher.start()) : matcher.end();
            tokens.add(new Token(text.substring(matcher.start(), end), matcher.start()));
        }
        return tokens;
    }

    private static int endOfString(String text, int start) {
        int at = start + 1;
        while (at < text.length() && text.charAt(at) != text.charAt(start)) {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        return Math.min(at + 1, text.length());
    }

    boolean is(String word) {
        return text.equalsIgnoreCase(word)
                || (word.codePoints().anyMatch(Character::isLetter) && text.equals("`" + word + "`"));
    }

    boolean isComment() {
        return text.startsWith("//") || text.startsWith("/*");
    }

    int end() {
        return offset + text.length();
    }
}
