package dev.mergescope.internal.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Splits Kotlin, Scala or Groovy into tokens, and nests them by their brackets. An instance reads one file. */
public final class TokenTreeLexer {
    private static final String OPENING = "([{";
    private static final String CLOSING = ")]}";
    private static final String BEFORE_SLASHY_STRING = "=(,~:[{?&|!";
    private static final Set<String> OPERATORS =
            Set.of("->", "==", "!=", "+=", "-=", "<<", "&&", "||", "?:", "?.", "::");
    private static final int DEEPEST = 200;

    private final String text;
    private final Dialect language;
    private final Map<String, String> words = new HashMap<>();
    private final List<TokenTree> top = new ArrayList<>();
    private final Deque<TokenTree> open = new ArrayDeque<>();
    private int at;
    private int line = 1;
    private int lineStart;
    private int lineOfLastToken;
    private int indent;
    private char previous = '{';
    private int templateDepth;
    private int firstUnbalancedLine;

    public TokenTreeLexer(String text, Dialect language) {
        this.text = text;
        this.language = language;
    }

    public List<TokenTree> read() {
        if (text.startsWith("#!")) {
            skipLine();
        }
        while (at < text.length()) {
            readToken();
        }
        if (!open.isEmpty()) {
            unbalanced(open.element().line());
        }
        return top;
    }

    public Set<String> words() {
        return words.keySet();
    }

    /** 0 if all is closed. */
    public int firstUnbalancedLine() {
        return firstUnbalancedLine;
    }

    private void readToken() {
        char first = text.charAt(at);
        if (first <= ' ') {
            advance();
        } else if (text.startsWith("\\\n", at)) {
            at++;
            advance();
            lineOfLastToken = line;
        } else if (!skipComment()) {
            int start = at;
            int startLine = line;
            boolean startsLine = line > lineOfLastToken;
            indent = startsLine ? at - lineStart : indent;
            if (skipLiteral()) {
                add(new TokenTree(text.substring(start, at), false, startLine, startsLine, indent, List.of()));
            } else if (first == '`' || Character.isJavaIdentifierPart(first)) {
                String word = readWord();
                boolean isWord = !word.isEmpty() && !Character.isDigit(first);
                add(new TokenTree(word, isWord, line, startsLine, indent, List.of()));
            } else {
                readPunctuation(startsLine);
            }
            previous = text.charAt(at - 1);
            lineOfLastToken = line;
        }
    }

    private void add(TokenTree token) {
        (open.isEmpty() ? top : open.element().inner()).add(token);
    }

    private void readPunctuation(boolean startsLine) {
        char character = text.charAt(at);
        String pair = text.substring(at, Math.min(at + 2, text.length()));
        String symbol = OPERATORS.contains(pair) ? pair : String.valueOf(character);
        at += symbol.length();
        int closing = CLOSING.indexOf(character);
        if (closing >= 0) {
            if (open.isEmpty() || open.pop().text().charAt(0) != OPENING.charAt(closing)) {
                unbalanced(line);
            }
            return;
        }
        boolean opens = OPENING.indexOf(character) >= 0 && open.size() < DEEPEST;
        TokenTree token = new TokenTree(
                symbol.equals("?.") ? "." : symbol,
                false,
                line,
                startsLine,
                indent,
                opens ? new ArrayList<>() : List.of());
        add(token);
        if (opens) {
            open.push(token);
        }
    }

    private String readWord() {
        boolean quoted = text.charAt(at) == '`';
        int start = quoted ? ++at : at;
        while (at < text.length() && (quoted ? "`\n".indexOf(text.charAt(at)) < 0 : continuesWord(start))) {
            at++;
        }
        String word = words.computeIfAbsent(text.substring(start, at), same -> same);
        at += quoted && text.startsWith("`", at) ? 1 : 0;
        return word;
    }

    private boolean continuesWord(int start) {
        boolean isDecimalPoint = text.charAt(at) == '.'
                && Character.isDigit(text.charAt(start))
                && at + 1 < text.length()
                && Character.isDigit(text.charAt(at + 1));
        return isDecimalPoint || Character.isJavaIdentifierPart(text.charAt(at));
    }

    private boolean skipComment() {
        if (text.startsWith("//", at)) {
            skipLine();
            return true;
        }
        int startLine = line;
        int depth = text.startsWith("/*", at) ? 1 : 0;
        if (depth == 0) {
            return false;
        }
        at += 2;
        while (depth > 0 && at < text.length()) {
            int step = text.startsWith("*/", at) ? -1 : language != Dialect.GROOVY && text.startsWith("/*", at) ? 1 : 0;
            depth += step;
            at += Math.abs(step);
            advance();
        }
        if (depth > 0) {
            unbalanced(startLine);
        }
        return true;
    }

    private boolean skipLiteral() {
        char first = text.charAt(at);
        if (first == '"') {
            boolean triple = text.startsWith("\"\"\"", at);
            boolean prefixed = at > 0 && Character.isJavaIdentifierPart(text.charAt(at - 1));
            boolean templates = language == Dialect.SCALA ? prefixed : !text.startsWith("$$", at - 2);
            skipString(triple ? "\"\"\"" : "\"", !triple || language == Dialect.GROOVY, templates);
        } else if (first == '\'' && (language != Dialect.SCALA || isScalaCharacter())) {
            skipString(language == Dialect.GROOVY && text.startsWith("'''", at) ? "'''" : "'", true, false);
        } else {
            return language == Dialect.GROOVY && skipSlashyString();
        }
        return true;
    }

    /** A single quote also starts a symbol, or quoted code. */
    private boolean isScalaCharacter() {
        return text.startsWith("\\", at + 1) || text.startsWith("'", at + 2);
    }

    private boolean skipSlashyString() {
        int end = -1;
        if (text.startsWith("$/", at)) {
            end = text.indexOf("/$", at + 2) + 1;
        } else if (text.charAt(at) == '/'
                && (BEFORE_SLASHY_STRING.indexOf(previous) >= 0
                        || text.startsWith("return ", at - 7)
                        || text.startsWith("case ", at - 5))) {
            end = text.indexOf('/', at + 1);
            while (end > 0 && text.charAt(end - 1) == '\\') {
                end = text.indexOf('/', end + 1);
            }
        }
        while (end > 0 && at <= end) {
            advance();
        }
        return end > 0;
    }

    private void skipString(String quote, boolean escapes, boolean templates) {
        int startLine = line;
        at += quote.length();
        while (at < text.length() && !text.startsWith(quote, at) && (quote.length() > 1 || text.charAt(at) != '\n')) {
            if (templates && text.startsWith("${", at) && templateDepth < DEEPEST) {
                skipTemplate();
            } else {
                skipCharacter(escapes, templates);
            }
        }
        if (!text.startsWith(quote, at)) {
            unbalanced(startLine);
            return;
        }
        // A raw string may end in quotes of its own.
        while (quote.length() > 1 && text.startsWith(quote, at + 1)) {
            at++;
        }
        at += quote.length();
    }

    private void skipCharacter(boolean escapes, boolean templates) {
        boolean pair = (escapes && text.charAt(at) == '\\')
                || (templates && language == Dialect.SCALA && text.startsWith("$$", at));
        advance();
        if (pair && at < text.length()) {
            advance();
        }
    }

    private void skipTemplate() {
        templateDepth++;
        at += 2;
        for (int depth = 1; depth > 0 && at < text.length(); ) {
            char next = text.charAt(at);
            if (!skipComment() && !((next == '"' || next == '\'') && skipLiteral())) {
                depth += next == '{' ? 1 : next == '}' ? -1 : 0;
                advance();
            }
        }
        templateDepth--;
    }

    private void skipLine() {
        while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
            at++;
        }
    }

    private void advance() {
        char passed = text.charAt(at++);
        if (passed == '\n' || (passed == '\r' && !text.startsWith("\n", at))) {
            line++;
            lineStart = at;
        }
    }

    private void unbalanced(int where) {
        firstUnbalancedLine = firstUnbalancedLine == 0 ? where : firstUnbalancedLine;
    }
}
