package dev.mergescope.internal.builds.model;

import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The options that a build gives to javac, as far as they are certain and can make it fail.
 *
 * @param release that of {@code --release}, which limits the language and the JDK's classes
 * @param source that of {@code -source}, which limits the language alone; empty if there is a release
 * @param arguments of {@code -Werror}, {@code -Xlint}, {@code -nowarn}, {@code -deprecation} and {@code
 *     --enable-preview}, in order
 */
public record CompilerFlags(OptionalInt release, OptionalInt source, List<String> arguments) {
    public static final CompilerFlags UNKNOWN = new CompilerFlags(OptionalInt.empty(), OptionalInt.empty(), List.of());

    private static final Pattern LEVEL = Pattern.compile("(?:1[._])?(\\d{1,2})");
    private static final Pattern KEPT =
            Pattern.compile("-Werror|-Xlint(?::[a-z,-]+)?|-nowarn|-deprecation|--enable-preview");

    /** From levels such as "1.8" and "17", and any arguments. A level that is no such number is unknown. */
    public static CompilerFlags of(String release, String source, List<String> arguments) {
        int option = arguments.lastIndexOf("--release");
        OptionalInt limit = level(option >= 0 && option + 1 < arguments.size() ? arguments.get(option + 1) : release);
        return new CompilerFlags(
                limit,
                limit.isPresent() ? OptionalInt.empty() : level(source),
                arguments.stream().filter(KEPT.asMatchPredicate()).toList());
    }

    private static OptionalInt level(String text) {
        Matcher number = LEVEL.matcher(text.strip());
        return number.matches() ? OptionalInt.of(Integer.parseInt(number.group(1))) : OptionalInt.empty();
    }

    /** Whether code that compiles with other flags may fail with these. */
    public boolean mayRefuseMoreThan(CompilerFlags other) {
        return (failsOnWarnings() && !equals(other))
                || (release.isPresent() && release.getAsInt() < other.release.orElse(Integer.MAX_VALUE))
                || (source.isPresent() && source.getAsInt() < other.level().orElse(Integer.MAX_VALUE));
    }

    /** Nothing if the build does not tell. */
    public OptionalInt level() {
        return release.isPresent() ? release : source;
    }

    public boolean usesPreview() {
        return arguments.contains("--enable-preview");
    }

    public boolean failsOnWarnings() {
        return arguments.contains("-Werror");
    }
}
