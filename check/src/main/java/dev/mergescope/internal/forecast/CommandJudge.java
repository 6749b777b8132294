package dev.mergescope.internal.forecast;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Location;
import dev.mergescope.MergeViolation;
import dev.mergescope.MergescopeException;
import dev.mergescope.Progress;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.run.CommandRunner;
import dev.mergescope.internal.run.OrderSearch;
import dev.mergescope.internal.run.RunResult;
import dev.mergescope.internal.run.RunSettings;
import dev.mergescope.internal.run.Suspects;
import dev.mergescope.internal.run.Trials;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.CommandRuns;
import dev.mergescope.result.CommandRuns.Outcome;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Lets the user's command judge the landing order, and records which branches it keeps out. */
final class CommandJudge {
    private final LandingOrder order;
    private final Landings landings;
    private final Origins origins;
    private final Standings standings;
    private final RunSettings settings;
    private final Progress progress;
    private final List<String> landable;
    private final Map<Set<String>, RunResult> failures = new HashMap<>();
    private final Set<Set<String>> tried = new HashSet<>();

    CommandJudge(LandingOrder order, Origins origins, Standings standings, RunSettings settings, Progress progress) {
        this.order = order;
        this.landings = origins.landings();
        this.origins = origins;
        this.standings = standings;
        this.settings = settings;
        this.progress = progress;
        this.landable = standings.undecided();
    }

    /** A branch that is asked about is first run alone, since that landing decides the exit status. */
    void judge(Optional<String> focus, boolean forAll) {
        try (CommandRunner runner = new CommandRunner(landings.repository(), settings, progress)) {
            Trials trials = new Trials(this::canLand, set -> passes(set, runner));
            OrderSearch search = new OrderSearch(
                    trials,
                    new Suspects(order.effects()::meet, landings.repository().graph()::contains));
            Outcome outcome = focus.isEmpty()
                    ? Outcome.PASSED
                    : search.run(failing -> failing.isEmpty() ? inOrder(List.of(focus.get())) : List.of());
            if (outcome == Outcome.PASSED || (forAll && outcome == Outcome.NOT_RUN)) {
                outcome = search.run(failing -> joining(keptOutBy(failing)));
            }
            record(search.failingSets());
            CommandRuns runs = new CommandRuns(outcome, trials.flaky(), runner.logs());
            standings.command = Optional.of(runs);
            tell(runs);
        }
    }

    /** The last branch of each failing set that the order would hold in full. Without it, others may join. */
    private Set<String> keptOutBy(List<Set<String>> failing) {
        Set<String> keptOut = new HashSet<>();
        failing.stream().filter(set -> set.size() == 1).forEach(keptOut::addAll);
        for (String branch : landable) {
            List<Set<String>> ending = failing.stream()
                    .filter(set -> inOrder(set).indexOf(branch) == set.size() - 1)
                    .toList();
            if (!ending.isEmpty() && ending.stream().anyMatch(Set.copyOf(joining(keptOut))::containsAll)) {
                keptOut.add(branch);
            }
        }
        return keptOut;
    }

    private List<String> joining(Set<String> keptOut) {
        return order
                .of(landable.stream()
                        .filter(branch -> !keptOut.contains(branch))
                        .toList())
                .stream()
                .filter(landing -> LandingOrder.joins(order.judge().verdictOf(landing)))
                .map(Landing::branch)
                .toList();
    }

    private boolean canLand(Set<String> set) {
        return order.of(inOrder(set)).stream()
                .allMatch(landing -> LandingOrder.joins(order.judge().verdictOf(landing)));
    }

    private boolean passes(Set<String> set, CommandRunner runner) {
        List<String> names = inOrder(set).stream().map(origins::label).toList();
        String subject = trunk()
                + (set.isEmpty() ? " alone" : " with " + Phrases.shortened(names.stream(), names.size(), "branch"));
        String details = "On " + trunk() + " at " + landings.trunk().commit()
                + inOrder(set).stream()
                        .map(branch -> "\nwith " + origins.label(branch) + " at " + branch)
                        .collect(Collectors.joining());
        RunResult result = runner.run(commitOf(set), subject + (tried.add(set) ? "" : ", again"), details);
        if (!result.passed()) {
            failures.put(set, result);
        }
        return result.passed();
    }

    private void record(List<Set<String>> failing) {
        keptOutBy(failing).forEach(branch -> standings.set(branch, Status.WAITS, ""));
        for (Set<String> set : failing) {
            List<String> branches = inOrder(set);
            RunResult result = requireNonNull(failures.get(set));
            String element = "command:" + settings.command();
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
            if (branches.size() == 1) {
                standings.set(branches.get(0), Status.BREAKS, "");
                standings.landable.remove(branches.get(0));
            }
        }
    }

    /** The branches' files that the output names with a line, as compilers and test runners do. */
    private List<Location> placesNamedIn(RunResult result, Set<String> set) {
        String output = String.join("\n", result.lines());
        String commit = commitOf(set);
        List<Location> places = new ArrayList<>();
        for (String branch : inOrder(set)) {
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
                        "The command of --run cannot start on " + trunk() + ". It " + result.clause()
                                + ". It runs in a fresh checkout: name a committed file, or an absolute path.");
            }
            String clause = "the command " + result.clause();
            progress.warn("the order has not passed the command, and no branch is blamed: on " + trunk() + " alone, "
                    + clause);
            standings.remarks.add("On " + trunk() + " alone, " + clause + ".");
        }
        if (runs.flaky()) {
            progress.warn("the command is flaky: it both passed and failed on the same files"
                    + (runs.outcome() == Outcome.TOO_FLAKY ? ", so often that the order could not be judged" : ""));
        }
        if (!runs.logs().isEmpty()) {
            standings.remarks.add("Ran the command " + Phrases.count(runs.logs().size(), "time") + "; the logs are in "
                    + runs.logs().get(0).getParent() + ".");
        }
    }

    private String commitOf(Set<String> set) {
        return set.isEmpty()
                ? landings.trunk().commit()
                : landings.after(landings.landAll(inOrder(set)).orElseThrow()).commit();
    }

    private List<String> inOrder(Collection<String> set) {
        return landable.stream().filter(set::contains).toList();
    }

    private String trunk() {
        return origins.label(landings.trunk().commit());
    }
}
