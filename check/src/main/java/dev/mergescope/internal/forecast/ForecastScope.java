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
 * @param trunks names and globs; none means the usual one
 * @param branches names and globs; none means all open ones
 * @param excluded globs
 * @param focus what {@code --for} takes
 * @param reportFiles what the command itself writes, which is no change to a work tree
 */
public record ForecastScope(
        List<String> trunks,
        List<String> branches,
        List<String> excluded,
        Optional<Instant> since,
        Optional<String> focus,
        Optional<RunSettings> run,
        boolean worktrees,
        LandingPolicy policy,
        Predicate<Path> reportFiles) {}
