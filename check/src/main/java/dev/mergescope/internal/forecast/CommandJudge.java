package dev.mergescope.internal.forecast;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Location;
import dev.mergescope.MergeViolation;
import dev.mergescope.MergescopeException;
import dev.mergescope.Progress;
import dev.mergescope.internal.run.CommandRunner;
import dev.mergescope.internal.run.RunResult;
import dev.mergescope.result.CommandRuns;
import dev.mergescope.result.CommandRuns.Outcome;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lets the user's command judge the landing order, and records which branches it keeps out. */
final class CommandJudge {
    private final CommandTrials trials;
    private final Landings landings;
    private final Standings standings;
    private final String command;
    private final Progress progress;
    private final CommandRunner runner;
    private final Map<Set<String>, RunResult> failures = new HashMap<>();

    CommandJudge(
            LandingOrder order,
            Origins origins,
            Standings standings,
            CommandRunner runner,
            String command,
            Progress progress) {
        this.trials = new CommandTrials(order, origins, standings.undecided(), runner, command);
        this.landings = origins.landings();
        this.standings = standings;
        this.command = command;
        this.progress = progress;
        this.runner = runner;
    }

    void judge(Optional<String> focus, boolean forAll) {
        CommandTrials.Result result = trials.search(focus, forAll, branch -> true, this::passes);
        record(result.failing());
        CommandRuns runs = new CommandRuns(result.outcome(), result.flaky(), runner.logs());
        standings.command = Optional.of(runs);
        tell(runs);
    }

    private boolean passes(Set<String> set) {
        RunResult result = trials.run(set);
        if (!result.passed()) {
            failures.put(set, result);
        }
        return result.passed();
    }

    private void record(List<Set<String>> failing) {
        trials.keepOut(failing, standings);
        for (Set<String> set : failing) {
            List<String> branches = trials.inOrder(set);
            RunResult result = requireNonNull(failures.get(set));
            String element = "command:" + command;
            standings.findings.add(new SetFinding(
                    new MergeViolation(
                            CommandRuns.RULE,
                            Level.ERROR,
                            "the command " + result.clause(),
                            List.of(element),
                            Map.of("command", element),
                            null,
                            List.of(),
                            placesNamedIn(result, set)),
                    branches));
        }
    }

    /** The branches' files that the output names with a line, as compilers and test runners do. */
    private List<Location> placesNamedIn(RunResult result, Set<String> set) {
        String output = String.join("\n", result.lines());
        String commit = trials.commitOf(set);
        List<Location> places = new ArrayList<>();
        for (String branch : trials.inOrder(set)) {
            for (String path : landings.changedBy(branch)) {
                String name = path.substring(path.lastIndexOf('/') + 1);
                Matcher place = Pattern.compile("(?<![\\w.-])" + Pattern.quote(name) + ":\\[?([1-9]\\d{0,6})")
                        .matcher(output);
                if (place.find() && landings.repository().blob(commit, path).isPresent()) {
                    places.add(new Location(commit, path, Integer.parseInt(place.group(1))));
                }
            }
        }
        return places;
    }

    private void tell(CommandRuns runs) {
        if (runs.outcome() == Outcome.TRUNK_FAILS) {
            RunResult result = requireNonNull(failures.get(Set.<String>of()));
            if (result.couldNotStart()) {
                throw new MergescopeException(
                        "The command of --run cannot start on " + trials.trunk() + ". It " + result.clause()
                                + ". It runs in a fresh checkout: name a committed file, or an absolute path.");
            }
            String clause = "the command " + result.clause();
            progress.warn("the order has not passed the command, and no branch is blamed: on " + trials.trunk()
                    + " alone, " + clause);
            standings.remarks.add("On " + trials.trunk() + " alone, " + clause + ".");
        }
        if (runs.flaky()) {
            progress.warn("the command is flaky: it both passed and failed on the same files"
                    + (runs.outcome() == Outcome.TOO_FLAKY ? ", so often that the order could not be judged" : ""));
        }
    }
}
