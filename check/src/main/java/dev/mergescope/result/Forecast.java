package dev.mergescope.result;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.Version;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What happens to the trunk when the open branches land.
 *
 * @param branches in the order in which they were tried: by the date of their last commit, then by name
 * @param focus the name of the one branch that the forecast was asked for, if any
 * @param checked the findings, each for one smallest set of branches, and the pairs that were judged
 * @param commits for places in the findings, the commit of their side that made them what they are
 * @param command what came of the command, if one was given
 * @param otherTrunks by the name of each branch that is not for {@code trunk}, the one that it is for
 */
public record Forecast(
        Version trunk,
        List<Branch> branches,
        Optional<String> focus,
        CheckResult checked,
        Map<Location, String> commits,
        Optional<CommandRuns> command,
        Map<String, Version> otherTrunks,
        List<MuteResult> mutes) {
    /** One for a single trunk, without mutes. */
    public Forecast(
            Version trunk,
            List<Branch> branches,
            Optional<String> focus,
            CheckResult checked,
            Map<Location, String> commits,
            Optional<CommandRuns> command) {
        this(trunk, branches, focus, checked, commits, command, Map.of(), List.of());
    }

    /** The first trunk, and each other one that some branch is for. */
    public List<Version> trunks() {
        return Stream.concat(Stream.of(trunk), otherTrunks.values().stream())
                .distinct()
                .toList();
    }

    /** The trunk that the branch of this name is for. */
    public Version trunkOf(String branch) {
        return otherTrunks.getOrDefault(branch, trunk);
    }

    public List<Finding> findings() {
        return checked.findings();
    }

    /** The ready branches, by trunk and position. */
    public List<Branch> order() {
        return branches.stream().filter(branch -> branch.position().isPresent()).toList();
    }

    /** A smallest set of branches whose landing, in this order, gives the finding. One name means against the trunk. */
    public List<String> branchesOf(Finding finding) {
        return branchesOf(((MergeFinding) finding).merges().get(0));
    }

    /** A side is the trunk, a branch, or a version whose parents are several branches. */
    public List<String> branchesOf(Merge merge) {
        Version own = trunkOf(version(merge.right()).label());
        return Stream.of(merge.left(), merge.right())
                .filter(side -> !side.equals(own.name()))
                .flatMap(side -> version(side).details().isEmpty() ? version(side).parents().stream() : Stream.of(side))
                .map(commit -> version(commit).label())
                .toList();
    }

    private Version version(String name) {
        return requireNonNull(checked.context().history().get(name));
    }
}
