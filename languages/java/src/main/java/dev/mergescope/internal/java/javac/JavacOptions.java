package dev.mergescope.internal.java.javac;

import dev.mergescope.internal.builds.model.CompilerFlags;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the running javac can take of a build's flags.
 *
 * @param level empty, or {@code --release} or {@code -source} with its number
 * @param warnings empty unless warnings fail the build
 */
public record JavacOptions(List<String> level, List<String> warnings) {
    private static final int RUNNING = Runtime.version().feature();
    private static final int OLDEST = 8;

    /** Those of Java 17 that two edits can add up to. A key that javac does not know would make it refuse to run. */
    private static final Set<String> LINT_KEYS = Set.of(
            "all",
            "none",
            "cast",
            "deprecation",
            "dep-ann",
            "divzero",
            "empty",
            "fallthrough",
            "finally",
            "overloads",
            "overrides",
            "rawtypes",
            "removal",
            "serial",
            "static",
            "strictfp",
            "synchronization",
            "text-blocks",
            "try",
            "unchecked",
            "varargs");

    /** {@code --release} is slow, so the JDK's classes are limited only where that is asked for. */
    public static JavacOptions of(CompilerFlags flags, boolean limitClasses) {
        int level = Math.max(OLDEST, levelOf(flags).orElse(RUNNING));
        List<String> warnings = new ArrayList<>();
        for (String argument : flags.failsOnWarnings() ? flags.arguments() : List.<String>of()) {
            if (argument.startsWith("-Xlint:")) {
                Stream.of(argument.substring("-Xlint:".length()).split(","))
                        .filter(key -> LINT_KEYS.contains(key.replaceFirst("^-", "")))
                        .forEach(key -> warnings.add("-Xlint:" + key));
            } else if (!argument.equals("--enable-preview")) {
                warnings.add(argument);
            }
        }
        return new JavacOptions(
                level >= RUNNING
                        ? List.of()
                        : List.of(
                                limitClasses && flags.release().isPresent() ? "--release" : "-source",
                                String.valueOf(level)),
                warnings);
    }

    /** Nothing if the build does not tell. */
    public static OptionalInt levelOf(CompilerFlags flags) {
        return flags.release().isPresent() ? flags.release() : flags.source();
    }

    public static boolean usesPreview(CompilerFlags flags) {
        return flags.arguments().contains("--enable-preview");
    }

    public JavacOptions withoutLevel() {
        return new JavacOptions(List.of(), warnings);
    }

    /** Analysis goes on after an error, since absent libraries give many. */
    List<String> arguments() {
        return Stream.of(
                        List.of("-proc:none", "-implicit:none", "-Xmaxerrs", "1000000", "-Xmaxwarns", "1000000"),
                        List.of("-XDshould-stop.ifError=FLOW"),
                        level,
                        warnings.isEmpty() ? List.of("-nowarn", "-Xlint:none") : warnings)
                .flatMap(List::stream)
                .filter(argument -> !argument.equals("-Werror"))
                .toList();
    }
}
