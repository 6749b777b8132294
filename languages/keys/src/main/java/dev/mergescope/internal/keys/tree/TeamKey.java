package dev.mergescope.internal.keys.tree;

import dev.mergescope.internal.git.PathFilter;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A {@code [[key]]} of {@code mergescope.toml}. The first group of each pattern is the key. */
public record TeamKey(String name, PathFilter paths, Pattern defines, Optional<PathFilter> usedIn, Pattern uses) {
    /** From the setting {@code key}: the five fields with NUL between them, and globs on lines of their own. */
    public static TeamKey of(String setting) {
        String[] fields = setting.split("\0", -1);
        PathFilter paths = new PathFilter(fields[1].lines().toList(), List.of());
        return new TeamKey(
                fields[0],
                paths,
                Pattern.compile(fields[2]),
                fields[4].isEmpty()
                        ? Optional.empty()
                        : Optional.of(new PathFilter(fields[3].lines().toList(), List.of())),
                Pattern.compile(fields[4]));
    }
}
