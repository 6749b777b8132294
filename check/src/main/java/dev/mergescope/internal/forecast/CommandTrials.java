package dev.mergescope.internal.forecast;

import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.run.CommandRunner;
import dev.mergescope.internal.run.OrderSearch;
import dev.mergescope.internal.run.RunResult;
import dev.mergescope.internal.run.Suspects;
import dev.mergescope.internal.run.Trials;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.CommandRuns.Outcome;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Runs one command on landings, until it knows which branches that keeps out of the order. */
final class CommandTrials {
    private final LandingOrder order;
    private final Landings landings;
    private final Origins origins;
    private final List<String> landable;
    private final CommandRunner runner;
    private final String command;
    private final Set<Set<String>> tried = new HashSet<>();

    /**
     * What the search has come to.
     *
     * @param failing the smallest sets of branches that fail
     */
    record Result(Outcome outcome, List<Set<String>> failing, boolean flaky) {}

    CommandTrials(LandingOrder order, Origins origins, List<String> landable, CommandRunner runner, String command) {
        this.order = order;
        this.landings = origins.landings();
        this.origins = origins;
        this.landable = landable;
        this.runner = runner;
        this.command = command;
    }

    /** A branch in focus is first run alone, since that landing decides the exit status. Only those concerned land. */
    Result search(Optional<String> focus, boolean forAll, Predicate<String> concerned, Predicate<Set<String>> passes) {
        Trials trials = new Trials(this::canLand, passes);
        OrderSearch search = new OrderSearch(
                trials,
                new Suspects(order.effects()::meet, landings.repository().graph()::contains));
        Outcome outcome = focus.isEmpty()
                ? Outcome.PASSED
                : search.run(failing -> failing.isEmpty() ? inOrder(List.of(focus.get())) : List.of());
        if (outcome == Outcome.PASSED || (forAll && outcome == Outcome.NOT_RUN)) {
            outcome = search.run(failing ->
                    joining(keptOutBy(failing)).stream().filter(concerned).toList());
        }
        return new Result(outcome, search.failingSets(), trials.flaky());
    }

    /** A branch that fails alone breaks, and the last one of a larger set waits. */
    void keepOut(List<Set<String>> failing, Standings standings) {
        keptOutBy(failing).forEach(branch -> standings.set(branch, Status.WAITS, ""));
        failing.stream().filter(set -> set.size() == 1).flatMap(Set::stream).forEach(branch -> {
            standings.set(branch, Status.BREAKS, "");
            standings.landable.remove(branch);
        });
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

    RunResult run(Set<String> set) {
        List<String> names = inOrder(set).stream().map(origins::label).toList();
        String subject = trunk()
                + (set.isEmpty() ? " alone" : " with " + Phrases.shortened(names.stream(), names.size(), "branch"));
        String details = "On " + trunk() + " at " + landings.trunk().commit()
                + inOrder(set).stream()
                        .map(branch -> "\nwith " + origins.label(branch) + " at " + branch)
                        .collect(Collectors.joining());
        return runner.run(command, commitOf(set), subject + (tried.add(set) ? "" : ", again"), details);
    }

    String commitOf(Set<String> set) {
        return set.isEmpty()
                ? landings.trunk().commit()
                : landings.after(landings.landAll(inOrder(set)).orElseThrow()).commit();
    }

    List<String> inOrder(Collection<String> set) {
        return landable.stream().filter(set::contains).toList();
    }

    String trunk() {
        return origins.label(landings.trunk().commit());
    }
}
