package dev.mergescope.internal.java.build.gradle;

import dev.mergescope.internal.java.build.gradle.ScriptToken.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Splits a Groovy or Kotlin script into tokens. */
final class ScriptTokenizer {
    private static final int DEEPEST = 100;
    private static final Set<String> PAIRS =
            Set.of("->", "==", "!=", "+=", "-=", "<<", "&&", "||", "?:", "::", "<=", ">=");

    private final String text;
    private final boolean groovy;
    private int at;
    private int line;
    private int depth;
    private boolean balanced = true;

    private ScriptTokenizer(String text, boolean groovy, int firstLine) {
        this.line = firstLine;
        this.text = text.replace("\r\n", "\n").replace('\r', '\n');
        this.groovy = groovy;
    }

    /** The script as one block. Nothing if a bracket, a string or a comment is left open. */
    static Optional<ScriptToken> read(String text, boolean groovy, int firstLine) {
        ScriptTokenizer tokenizer = new ScriptTokenizer(text, groovy, firstLine);
        List<ScriptToken> tokens = tokenizer.until('\0');
        return tokenizer.balanced ? Optional.of(new ScriptToken(Form.BRACES, "", 1, tokens)) : Optional.empty();
    }

    private List<ScriptToken> until(char closing) {
        List<ScriptToken> tokens = new ArrayList<>();
        balanced &= ++depth < DEEPEST;
        while (balanced && at < text.length() && text.charAt(at) != closing) {
            if (!skipsSpace()) {
                tokens.add(next(tokens.isEmpty() ? null : tokens.get(tokens.size() - 1)));
            }
        }
        balanced &= closing == '\0' || at++ < text.length();
        depth--;
        return tokens;
    }

    private boolean skipsSpace() {
        char next = text.charAt(at);
        if (text.startsWith("//", at) || (at == 0 && text.startsWith("#!"))) {
            int end = text.indexOf('\n', at);
            at = end < 0 ? text.length() : end;
        } else if (text.startsWith("/*", at)) {
            int end = text.indexOf("*/", at + 2);
            balanced &= end >= 0;
            moveTo(end < 0 ? text.length() : end + 2);
        } else if (text.startsWith("\\\n", at)) {
            moveTo(at + 2);
        } else if (next != '\n' && Character.isWhitespace(next)) {
            at++;
        } else {
            return false;
        }
        return true;
    }

    private void moveTo(int end) {
        for (; at < Math.min(end, text.length()); at++) {
            line += text.charAt(at) == '\n' ? 1 : 0;
        }
    }

    private ScriptToken next(@Nullable ScriptToken previous) {
        char first = text.charAt(at);
        int start = line;
        int bracket = "([{".indexOf(first);
        if (bracket >= 0) {
            at++;
            Form form = List.of(Form.PARENTHESES, Form.BRACKETS, Form.BRACES).get(bracket);
            return new ScriptToken(form, "", start, until(")]}".charAt(bracket)));
        }
        if ("\"'`".indexOf(first) >= 0 || (first == '/' && startsPattern(previous))) {
            return string(first);
        }
        if (Character.isJavaIdentifierPart(first)) {
            return word(Character.isDigit(first));
        }
        balanced &= ")]}".indexOf(first) < 0;
        String pair = text.substring(at, Math.min(at + 2, text.length()));
        String symbol = PAIRS.contains(pair) || pair.equals("?.") ? pair : String.valueOf(first);
        moveTo(at + symbol.length());
        return new ScriptToken(Form.SYMBOL, symbol.equals("?.") ? "." : symbol, start, List.of());
    }

    /** Groovy writes a regular expression between slashes, where no division can stand. */
    private boolean startsPattern(@Nullable ScriptToken previous) {
        return groovy && (previous == null || previous.form == Form.SYMBOL);
    }

    private ScriptToken word(boolean number) {
        int start = at;
        while (at < text.length()
                && (Character.isJavaIdentifierPart(text.charAt(at))
                        || (number
                                && at + 1 < text.length()
                                && text.charAt(at) == '.'
                                && Character.isDigit(text.charAt(at + 1))))) {
            at++;
        }
        return new ScriptToken(number ? Form.LITERAL : Form.NAME, text.substring(start, at), line, List.of());
    }

    private ScriptToken string(char quote) {
        String triple = String.valueOf(quote).repeat(3);
        String delimiter = text.startsWith(triple, at) ? triple : String.valueOf(quote);
        boolean escapes = groovy || delimiter.length() == 1;
        int startLine = line;
        at += delimiter.length();
        int start = at;
        while (balanced && at < text.length() && !closes(delimiter)) {
            if (quote == '"' && text.startsWith("${", at)) {
                at += 2;
                until('}');
            } else {
                moveTo(at + (escapes && text.charAt(at) == '\\' ? 2 : 1));
            }
        }
        balanced &= at < text.length();
        String content = text.substring(start, Math.min(at, text.length()));
        at += delimiter.length();
        Form form = quote == '"' && content.contains("$") ? Form.TEMPLATE : Form.LITERAL;
        return new ScriptToken(quote == '`' ? Form.NAME : form, content, startLine, List.of());
    }

    /** Of four quotes in a row, the last three end a long string. */
    private boolean closes(String delimiter) {
        return text.startsWith(delimiter, at) && (delimiter.length() == 1 || !text.startsWith(delimiter, at + 1));
    }
}
