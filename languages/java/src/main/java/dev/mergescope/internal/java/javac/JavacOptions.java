package dev.mergescope.internal.java.javac;

import static dev.mergescope.internal.java.source.RunningJdk.RUNNING;

import dev.mergescope.internal.builds.model.CompilerFlags;
import dev.mergescope.internal.builds.model.WordLists;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the running javac can take of a build's flags.
 *
 * @param level empty, or {@code --release} or {@code -source} with its number
 * @param warnings empty unless warnings fail the build
 */
public record JavacOptions(List<String> level, List<String> warnings) {

    private static final int OLDEST = 8;

    private static final Set<String> LINT_KEYS = new WordLists(JavacOptions.class, "javac.properties").get("lint-keys");

    /** {@code --release} is slow, so the JDK's classes are limited only where that is asked for. */
    public static JavacOptions of(CompilerFlags flags, boolean limitClasses) {
        int level = Math.max(OLDEST, flags.level().orElse(RUNNING));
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
        String option = limitClasses && flags.release().isPresent() ? "--release" : "-source";
        return new JavacOptions(level >= RUNNING ? List.of() : List.of(option, String.valueOf(level)), warnings);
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
