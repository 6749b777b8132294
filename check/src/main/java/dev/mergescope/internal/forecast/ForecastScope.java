package dev.mergescope.internal.forecast;

import dev.mergescope.internal.run.RunSettings;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Which branches a forecast lands, and on what.
 *
 * @param branches names and globs; none means all open ones
 * @param focus what {@code --for} takes
 * @param strict whether a branch with anything unchecked is unjudged
 * @param reportFiles what the command itself writes, which is no change to a work tree
 */
public record ForecastScope(
        Optional<String> trunk,
        List<String> branches,
        Optional<Instant> since,
        Optional<String> focus,
        Optional<RunSettings> run,
        boolean worktrees,
        boolean strict,
        Predicate<Path> reportFiles) {}
