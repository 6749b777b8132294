package dev.mergescope.internal.parser;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The functions that a rule may call. Each depends on its arguments alone, so it means the same in every version. */
final class Functions {
    private static final List<Signature> ALLOWED = Stream.of(
                    taking(
                            1,
                            1,
                            "toLower toUpper lower upper trim size isEmpty reverse head last abs sign ceil floor sqrt"),
                    taking(
                            1,
                            1,
                            "toString toInteger toFloat toBoolean toStringOrNull toIntegerOrNull toFloatOrNull toBooleanOrNull"),
                    taking(1, 2, "ltrim rtrim btrim round"),
                    taking(2, 2, "left right split"),
                    taking(2, 3, "substring"),
                    taking(3, 3, "replace"),
                    taking(1, Integer.MAX_VALUE, "coalesce"))
            .flatMap(signatures -> signatures)
            .toList();

    private record Signature(String name, int min, int max) {}

    private Functions() {}

    private static Stream<Signature> taking(int min, int max, String names) {
        return Arrays.stream(names.split(" ")).map(name -> new Signature(name, min, max));
    }

    /** The function's proper name, if it may be called with so many arguments. */
    static String checked(String name, int arguments) {
        String firstWord = name.replaceFirst("\\..*", "");
        String follower = firstWord.equals(name) ? "(" : ".";
        Signature signature = ALLOWED.stream()
                .filter(allowed -> allowed.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> Refusal.near(name + "() is not supported; " + remedy(name), firstWord, follower));
        if (arguments < signature.min() || arguments > signature.max()) {
            throw Refusal.near(
                    name + "() does not take " + arguments + " arguments; see its signature in the Cypher manual",
                    name,
                    "(");
        }
        return signature.name();
    }

    private static String remedy(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "id", "elementid" -> "compare nodes with <>; symmetric matches are one finding anyway";
            case "count", "collect", "sum", "min", "max", "avg" ->
                "a rule does not aggregate, but it can use COUNT { ... } > 1";
            case "labels" -> "test a label as in WHERE n:Label";
            default -> "docs/rules.md lists the functions that a rule may call";
        };
    }
}
