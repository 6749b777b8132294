package dev.mergescope.internal.cli;

import dev.mergescope.MergescopeException;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.Version;
import dev.mergescope.internal.git.Since;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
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
            order = 10,
            description =
                    "The versions that carry a ref (default), all of them, or the named ones: names, refs, commit ids, globs. Merges are those of any two.")
    List<String> versions = new ArrayList<>();

    @Option(names = "--into", paramLabel = "REF", order = 11, description = "Only merges with this version.")
    @Nullable
    String into;

    @Option(
            names = "--since",
            paramLabel = "WHEN",
            order = 12,
            description = "Leave out branches whose last commit is older, as in 2026-01-31 or 90d.")
    @Nullable
    String since;

    @Option(
            names = "--bases",
            paramLabel = "all|one",
            order = 30,
            description = "Every latest common predecessor of a pair (default), or the one whose name sorts first.")
    Bases bases = Bases.ALL;

    @Option(names = "--inherited", order = 31, description = "Also merge violations that one side already has.")
    boolean inherited;

    @Option(names = "--all-matches", order = 32, description = "One finding per match, symmetric ones too.")
    boolean allMatches;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            order = 33,
            converter = TimeConverter.class,
            description = "Stop when one rule takes longer, as in 30, 500ms or 2m (default: no limit).")
    @Nullable
    Duration timeout;

    private String selection() {
        return versions.isEmpty() ? "tips" : String.join(",", versions);
    }

    List<String> names() {
        return List.of(selection().split(",", -1));
    }

    Optional<String> into() {
        return Optional.ofNullable(into);
    }

    Since since() {
        return since == null ? Since.EVER : Since.parse(since, Clock.system(java.time.ZoneId.systemDefault()));
    }

    /** A version that is named outright is checked however old it is. */
    Scope onStore(MultiVersionModel model) {
        Scope scope = Scope.parse(selection());
        if (since == null) {
            return complete(scope, into());
        }
        Since limit = since();
        Set<Version> named = names().stream()
                .filter(name -> !name.matches("tips|all|.*[*?].*"))
                .map(model::version)
                .collect(Collectors.toSet());
        List<String> fresh = model.check(scope).versions().stream()
                .filter(version -> limit.admits(version) || named.contains(version))
                .map(Version::name)
                .toList();
        if (fresh.isEmpty()) {
            throw new MergescopeException("no version is as new as --since " + since + "; give an earlier date");
        }
        return complete(Scope.of(fresh), into());
    }

    Scope complete(Scope chosen, Optional<String> target) {
        Scope scope = target.map(chosen::into).orElse(chosen);
        scope = bases == Bases.ONE ? scope.oneBase() : scope;
        scope = inherited ? scope.inherited() : scope;
        scope = allMatches ? scope.allMatches() : scope;
        return timeout == null ? scope : scope.timeout(timeout);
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
