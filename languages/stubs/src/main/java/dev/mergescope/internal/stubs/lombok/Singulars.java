package dev.mergescope.internal.stubs.lombok;

import java.util.List;
import java.util.regex.Pattern;

/** The English singular of a field's name, as {@code @Singular} forms it. */
final class Singulars {
    /** The first that fits decides. A word starts at the start of the name, or at a capital letter. */
    private static final List<Rule> RULES = List.of(
            word("quiz", "zes", ""),
            word("matri", "ces", "x"),
            word("ind|vert", "ices", "ex"),
            word("status|alias|bus", "es", ""),
            word("movie|shoe|base|move|zombie|hive|save", "s", ""),
            word("synops|prognos|thes|diagnos|analys|cris|test", "es", "is"),
            word("m|l", "ice", "ouse"),
            word("m|wom", "en", "an"),
            word("child", "ren", ""),
            word("lea", "ves", "f"),
            word("octop", "odes", "us"),
            word("minutia", "e", ""),
            ending("", "ies", "y"),
            ending("tive|axe", "s", ""),
            ending("o|ss|ch|x|sh", "es", ""),
            ending("l|r", "ves", "f"),
            ending("", "ves", "fe"),
            ending("", "s", ""));

    private record Rule(Pattern pattern, String singular) {}

    private Singulars() {}

    private static Rule word(String stems, String plural, String singular) {
        return new Rule(Pattern.compile("((?:^|(?=\\p{Lu}))(?i:" + stems + "))" + plural + "$"), singular);
    }

    private static Rule ending(String stems, String plural, String singular) {
        return new Rule(Pattern.compile("(" + stems + ")" + plural + "$"), singular);
    }

    static String of(String plural) {
        return RULES.stream()
                .filter(rule -> rule.pattern().matcher(plural).find())
                .map(rule -> rule.pattern().matcher(plural).replaceFirst("$1" + rule.singular()))
                .filter(singular -> !singular.isEmpty())
                .findFirst()
                .orElse(plural);
    }
}
