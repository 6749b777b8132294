package dev.mergescope.internal.cli;

import dev.mergescope.Analysis;
import dev.mergescope.internal.commits.Since;
import dev.mergescope.repository.CheckOptions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Which versions and merges a check covers, and what counts as a finding. */
final class ScopeOptions {
    enum Bases {
        ALL,
        ONE
    }

    @Option(
            names = "--versions",
            paramLabel = "tips|all|A,B",
            description =
                    "The versions that carry a ref (default), all of them, or the named ones: names, refs, commit ids, globs. Merges are those of any two.")
    List<String> versions = new ArrayList<>();

    @Option(names = "--into", paramLabel = "REF", description = "Only merges with this version.")
    Optional<String> into = Optional.empty();

    @Option(
            names = "--since",
            paramLabel = "WHEN",
            description = "Leave out branches whose last commit is older, as in 2026-01-31 or 90d.")
    Optional<String> since = Optional.empty();

    @Option(
            names = "--judge-all",
            description = "Also judge the pairs that have text conflicts in more than ten files.")
    boolean judgeAll;

    @Option(
            names = "--only",
            paramLabel = "ANALYSIS",
            split = ",",
            description = "Which of violations,conflicts,merges to run (default: all).")
    Set<Analysis> only = new LinkedHashSet<>();

    @Option(
            names = "--bases",
            paramLabel = "all|one",
            description = "Every latest common predecessor of a pair (default), or the one whose name sorts first.")
    Bases bases = Bases.ALL;

    @Option(names = "--inherited", description = "Also merge violations that one side already has.")
    boolean inherited;

    @Option(names = "--all-matches", description = "One finding per match, symmetric ones too.")
    boolean allMatches;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            converter = TimeConverter.class,
            description = "Stop when one rule takes longer, as in 30, 500ms or 2m (default: no limit).")
    Optional<Duration> timeout = Optional.empty();

    CheckOptions checkOptions() {
        CheckOptions options = new CheckOptions();
        if (!versions.isEmpty()) {
            options.versions(List.of(String.join(",", versions).split(",", -1)));
        }
        if (!only.isEmpty()) {
            options.only(only);
        }
        into.ifPresent(options::into);
        since.map(ScopeOptions::moment).ifPresent(options::since);
        timeout.ifPresent(options::timeout);
        if (judgeAll) {
            options.judgeAll();
        }
        if (bases == Bases.ONE) {
            options.oneBase();
        }
        if (inherited) {
            options.inherited();
        }
        return allMatches ? options.allMatches() : options;
    }

    static Instant moment(String since) {
        return Since.parse(since, Clock.system(ZoneId.systemDefault())).start();
    }

    static final class TimeConverter implements CommandLine.ITypeConverter<Duration> {
        private static final Map<String, Integer> MILLIS =
                Map.of("", 1000, "s", 1000, "ms", 1, "m", 60_000, "min", 60_000, "h", 3_600_000);

        @Override
        public Duration convert(String text) {
            String number = text.replaceFirst(" ?[a-z]*$", "");
            Integer unit = MILLIS.get(text.substring(number.length()).strip());
            if (unit == null || !number.matches("\\d{1,6}(\\.\\d+)?") || Double.parseDouble(number) * unit < 1) {
                throw new CommandLine.TypeConversionException(
                        "'" + text + "' is no positive time such as 30, 500ms or 2m");
            }
            return Duration.ofMillis((long) (Double.parseDouble(number) * unit));
        }
    }
}
