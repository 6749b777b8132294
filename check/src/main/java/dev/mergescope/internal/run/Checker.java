package dev.mergescope.internal.run;

import dev.mergescope.internal.git.PathFilter;
import java.util.List;
import java.util.function.Predicate;

/** A {@code [[check]]} of {@code mergescope.toml}: a shell command that checks the files at some globs. */
public record Checker(List<String> paths, String command) {
    public Predicate<String> files() {
        return new PathFilter(paths, List.of())::accepts;
    }
}
