package dev.mergescope.internal.git;

import dev.mergescope.MergescopeException;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Translates globs to regular expressions. The JDK's own translation depends on the platform's file names. */
public final class Glob {
    public static final String SEPARATOR = ",(?![^{]*})";

    private Glob() {}

    /** Git allows none of these characters in the name of a ref. */
    public static boolean isGlob(String name) {
        return name.contains("*") || name.contains("?") || name.contains("[");
    }

    /** The items of a list with commas. Those within braces belong to a glob. */
    public static Stream<String> listed(String list) {
        return Pattern.compile(SEPARATOR).splitAsStream(list);
    }

    /** As in {@code git branch --list}, a star crosses slashes. */
    public static Pattern ofRef(String glob) {
        return Pattern.compile(translate(glob, "."));
    }

    /** One star stays within a folder, and two cross folders. */
    static String ofPath(String glob) {
        return translate(glob, "[^/]");
    }

    private static String translate(String glob, String anyCharacter) {
        StringBuilder regex = new StringBuilder();
        int openBraces = 0;
        for (int at = 0; at < glob.length(); at++) {
            char next = glob.charAt(at);
            int classEnd = next == '[' ? glob.indexOf(']', at + 2) : -1;
            if (glob.startsWith("**/", at)) {
                regex.append("(?:.*/)?");
                at += 2;
            } else if (glob.startsWith("**", at)) {
                regex.append(".*");
                at++;
            } else if (next == '*' || next == '?') {
                regex.append(anyCharacter).append(next == '*' ? "*" : "");
            } else if (classEnd > 0) {
                String members = glob.substring(at + 1, classEnd).replaceAll("[\\\\\\[\\]&]", "\\\\$0");
                regex.append('[').append(members.replaceFirst("^!", "^")).append(']');
                at = classEnd;
            } else if (next == '{') {
                regex.append("(?:");
                openBraces++;
            } else if (openBraces > 0 && (next == ',' || next == '}')) {
                regex.append(next == ',' ? '|' : ')');
                openBraces -= next == '}' ? 1 : 0;
            } else {
                regex.append(literal(next));
            }
        }
        return checked(regex.toString(), glob);
    }

    private static String literal(char character) {
        return "\\.[]{}()+^$|".indexOf(character) >= 0 ? "\\" + character : String.valueOf(character);
    }

    private static String checked(String regex, String glob) {
        try {
            return Pattern.compile(regex).pattern();
        } catch (PatternSyntaxException e) {
            throw new MergescopeException(
                    "'" + glob + "' is no valid glob. Close each { and write ranges upwards, as in [a-z].", e);
        }
    }
}
