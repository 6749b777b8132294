package dev.mergescope.testdata;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Comparisons of attributes, each with its meaning in Java beside its Cypher. */
record RandomComparison(Random random) {
    SampleRule.Compare next(String a, String b) {
        List<SampleRule.Compare> all = List.of(
                text(a, "%s = 'a'", name -> name.equals("a")),
                text(a, "%s <> 'it\\'s größe'", name -> !name.equals("it's größe")),
                text(a, "%s STARTS WITH 'A'", name -> name.startsWith("A")),
                text(a, "%s ENDS WITH 'b'", name -> name.endsWith("b")),
                text(a, "%s CONTAINS 'ö'", name -> name.contains("ö")),
                text(a, "%s =~ '(?i)a\\\\w?'", name -> name.matches("(?i)a\\w?")),
                text(a, "%s IN ['a', 'b']", name -> name.equals("a") || name.equals("b")),
                text(
                        a,
                        "toLower(%s) STARTS WITH 'a'",
                        name -> name.toLowerCase(Locale.ROOT).startsWith("a")),
                text(a, "size(%s) > 1", name -> name.length() > 1),
                one(a, "final", "%s", false, value -> Optional.of(Boolean.TRUE.equals(value))),
                one(a, "final", "%s = false", false, value -> Optional.of(Boolean.FALSE.equals(value))),
                one(a, "size", "%s >= 2", false, value -> Optional.of(number(value) >= 2)),
                one(a, "size", "-%s * (2 - 3) - 1 > 1", false, value -> Optional.of(number(value) - 1 > 1)),
                one(a, "size", "coalesce(%s, 0) < 2", true, value -> Optional.of(value == null || number(value) < 2)),
                one(
                        a,
                        "size",
                        "%s IN [1, null]",
                        false,
                        value -> number(value) == 1 ? Optional.of(true) : Optional.empty()),
                one(a, "size", "%s IN []", true, value -> Optional.of(false)),
                one(a, "any", "%s = 1", false, value -> Optional.of(value instanceof Number)),
                one(
                        a,
                        "any",
                        "%s <= 0",
                        false,
                        value -> value instanceof Number ? Optional.of(false) : Optional.empty()),
                two(a, b, "name", "=", Objects::equals),
                two(a, b, "name", "<>", (x, y) -> !Objects.equals(x, y)),
                two(a, b, "size", "<", (x, y) -> number(x) < number(y)));
        return all.get(random.nextInt(all.size()));
    }

    private static double number(@Nullable Object value) {
        return ((Number) requireNonNull(value)).doubleValue();
    }

    private static SampleRule.Compare text(String node, String cypher, Predicate<String> holds) {
        return one(node, "name", cypher, false, value -> Optional.of(holds.test(String.valueOf(value))));
    }

    private static SampleRule.Compare one(
            String node,
            String attribute,
            String cypher,
            boolean total,
            Function<@Nullable Object, Optional<Boolean>> outcome) {
        return new SampleRule.Compare(
                cypher.replace("%s", node + "." + attribute),
                List.of(new SampleRule.Attribute(node, attribute)),
                total,
                values -> outcome.apply(values.get(0)));
    }

    /** An attribute that stands twice in a comparison has one value there. */
    private static SampleRule.Compare two(
            String a,
            String b,
            String attribute,
            String operator,
            BiPredicate<@Nullable Object, @Nullable Object> holds) {
        return new SampleRule.Compare(
                a + "." + attribute + " " + operator + " " + b + "." + attribute,
                Stream.of(a, b)
                        .distinct()
                        .map(node -> new SampleRule.Attribute(node, attribute))
                        .toList(),
                false,
                values -> Optional.of(holds.test(values.get(0), values.get(values.size() - 1))));
    }
}
