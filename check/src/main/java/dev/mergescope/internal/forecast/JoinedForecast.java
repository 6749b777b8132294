package dev.mergescope.internal.forecast;

import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Version;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.CommandRuns;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.MuteResult;
import dev.mergescope.rules.Level;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Makes one forecast of those for several trunks, which share no branch. */
record JoinedForecast(List<Forecast> parts) {
    Forecast forecast() {
        Forecast first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        Map<String, Version> history = new HashMap<>();
        Map<String, Level> rules = new LinkedHashMap<>();
        Map<Location, String> commits = new HashMap<>();
        Map<String, Version> otherTrunks = new LinkedHashMap<>();
        for (Forecast part : parts) {
            // One trunk's merge base may be another trunk.
            part.checked()
                    .context()
                    .history()
                    .forEach((name, version) -> history.merge(
                            name, version, (one, other) -> one.refs().isEmpty() ? other : one));
            rules.putAll(part.checked().context().rules());
            commits.putAll(part.commits());
        }
        parts.forEach(part -> history.put(part.trunk().name(), part.trunk()));
        parts.stream()
                .skip(1)
                .forEach(part -> part.branches().forEach(branch -> otherTrunks.put(branch.name(), part.trunk())));
        CheckResult.Context context = first.checked().context();
        return new Forecast(
                first.trunk(),
                all(Forecast::branches),
                first.focus(),
                new CheckResult(
                        all(Forecast::findings).stream()
                                .sorted(Comparator.comparing(Finding::level).reversed())
                                .toList(),
                        all(part -> part.checked().unjudged()),
                        all(part -> part.checked().versions()),
                        all(part -> part.checked().merges()),
                        new CheckResult.Context(
                                history,
                                rules,
                                context.analyses(),
                                all(part -> part.checked().context().coverage()),
                                context.sentences(),
                                context.causes())),
                commits,
                command(),
                otherTrunks,
                IntStream.range(0, first.mutes().size()).mapToObj(this::mute).toList());
    }

    /** What one trunk leaves open stays open. */
    private Optional<CommandRuns> command() {
        List<CommandRuns> runs = all(part -> part.command().stream().toList());
        return runs.stream()
                .max(Comparator.comparing(CommandRuns::inconclusive)
                        .thenComparing(run -> run.outcome() == CommandRuns.Outcome.PASSED))
                .map(worst -> new CommandRuns(
                        worst.outcome(),
                        runs.stream().anyMatch(CommandRuns::flaky),
                        runs.stream().flatMap(run -> run.logs().stream()).toList()));
    }

    private MuteResult mute(int index) {
        MuteResult mute = parts.get(0).mutes().get(index);
        return new MuteResult(
                mute.scope(),
                mute.reason(),
                mute.expired(),
                all(part -> part.mutes().get(index).findings()));
    }

    private <T> List<T> all(Function<Forecast, List<T>> items) {
        return parts.stream().map(items).flatMap(List::stream).distinct().toList();
    }
}
