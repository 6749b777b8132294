package dev.mergescope.internal.report;

import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.MergeFinding;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.CommandRuns;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * What the formats for people tell of a forecast, in the order in which they tell it. It holds users' text as it is.
 *
 * @param markName is applied to the name of each branch in a list
 */
record ForecastDigest(Forecast forecast, Report report, UnaryOperator<String> markName) {
    /** Something to mend: findings of one set of branches, one for each cause. */
    record Fault(List<String> branches, List<Finding> findings, CauseCounts causes) {
        static Fault of(List<String> branches, List<Finding> findings, Report report) {
            CauseCounts causes = new CauseCounts(report);
            return new Fault(branches, causes.firstOfEach(findings), causes);
        }

        String sentence(Finding finding) {
            return finding.message() + causes.remarkOn(finding);
        }
    }

    /** Why a branch is not in the order, as a clause. */
    record Obstacle(Branch branch, String clause) {}

    /** Where one side has its part of a finding. */
    record Place(String side, Location location, Optional<String> commit) {}

    /** All branches, or with {@code --for} that one. */
    List<Branch> branches() {
        return forecast.branches().stream()
                .filter(branch -> forecast.focus().map(branch.name()::equals).orElse(true))
                .toList();
    }

    List<Branch> with(Status status) {
        return branches().stream().filter(branch -> branch.status() == status).toList();
    }

    String verdict() {
        return verdictOnBranches() + forecast.command().map(this::verdictOn).orElse("");
    }

    private String verdictOn(CommandRuns runs) {
        return switch (runs.outcome()) {
            case PASSED ->
                runs.flaky() ? " The order passes the command, which is flaky." : " The order passes the command.";
            case TRUNK_FAILS ->
                " The order has not passed the command, which fails on "
                        + markName.apply(forecast.trunk().label()) + " alone.";
            case TOO_FLAKY -> " The order has not passed the command, which is too flaky to blame a branch.";
            case NOT_RUN -> runs.logs().isEmpty() ? " The command was not run." : "";
        };
    }

    private String verdictOnBranches() {
        String trunk = markName.apply(forecast.trunk().label());
        if (forecast.focus().isPresent()) {
            return verdictOn(branches().get(0), trunk);
        }
        int open = branches().size()
                - with(Status.LANDED).size()
                - with(Status.STALE).size();
        int ready = with(Status.READY).size();
        if (open == 0) {
            return "No open branch is waiting to land on " + trunk + ".";
        }
        if (ready == open) {
            return (open == 1 ? "The 1 open branch" : "All " + Phrases.count(open, "open branch")) + " can land on "
                    + trunk + ".";
        }
        List<String> rest = new ArrayList<>();
        addCount(rest, Status.BREAKS, "would break it", "would break it");
        addCount(rest, Status.WAITS, "has to wait", "have to wait");
        addCount(rest, Status.CONFLICTS, "conflicts with it", "conflict with it");
        addCount(rest, Status.UNJUDGED, "could not be judged", "could not be judged");
        return ready + " of " + Phrases.count(open, "open branch") + " can land on " + trunk + "; "
                + Phrases.listed(rest) + ".";
    }

    private void addCount(List<String> parts, Status status, String ofOne, String ofMany) {
        int count = with(status).size();
        if (count > 0) {
            parts.add(count + " " + (count == 1 ? ofOne : ofMany));
        }
    }

    private String verdictOn(Branch branch, String trunk) {
        return markName.apply(branch.name())
                + switch (branch.status()) {
                    case READY ->
                        " can land on " + trunk + ", as number "
                                + branch.position().orElseThrow() + " of "
                                + forecast.order().size() + " in the order.";
                    case BREAKS -> " would break " + trunk + ".";
                    case WAITS -> " can land on " + trunk + " alone, but not after " + names(branch.blockedBy()) + ".";
                    case CONFLICTS -> " conflicts with " + trunk + ".";
                    case UNJUDGED -> " could not be judged.";
                    case LANDED -> " has nothing that " + trunk + " lacks.";
                    case STALE -> " is stale.";
                };
    }

    /** The worst first. Text conflicts are no part of them. */
    List<Fault> faults() {
        Map<List<String>, List<Finding>> bySet = new LinkedHashMap<>();
        report.findings().stream()
                .filter(finding -> !isTextConflict(finding))
                .forEach(finding -> bySet.computeIfAbsent(forecast.branchesOf(finding), set -> new ArrayList<>())
                        .add(finding));
        return bySet.entrySet().stream()
                .map(set -> Fault.of(set.getKey(), set.getValue(), report))
                .toList();
    }

    /** The message of the first error that keeps the branch out of the order. */
    Optional<String> errorOf(Branch branch) {
        return report.findings().stream()
                .filter(finding -> finding.level() == Level.ERROR
                        && ((MergeFinding) finding).merges().get(0).right().equals(branch.commit()))
                .filter(finding -> forecast.branchesOf(finding).stream()
                        .allMatch(name ->
                                name.equals(branch.name()) || branch.blockedBy().contains(name)))
                .map(Finding::message)
                .findFirst();
    }

    /** As in "feature/pay on main", or "feature/pay + feature/refunds". */
    String title(Fault fault) {
        return fault.branches().stream().map(markName).collect(Collectors.joining(" + "))
                + (fault.branches().size() == 1
                        ? " on " + markName.apply(forecast.trunk().label())
                        : "");
    }

    /** The first place on each side. A base only shows what a side has removed. */
    List<Place> placesOf(Finding finding) {
        Map<String, Place> bySide = new LinkedHashMap<>();
        for (Location location : finding.locations()) {
            Optional<String> commit = Optional.ofNullable(forecast.commits().get(location));
            boolean untouchedTrunk = commit.isEmpty()
                    && location.version().equals(forecast.trunk().name())
                    && !bySide.isEmpty();
            if (!report.refs(location.version()).isEmpty() && !untouchedTrunk) {
                bySide.putIfAbsent(location.version(), new Place(report.label(location.version()), location, commit));
            }
        }
        return List.copyOf(bySide.values());
    }

    /** One for each branch that cannot land now, and with {@code --for} for those that the branch is in the way of. */
    List<Obstacle> obstacles() {
        Map<String, List<Finding>> byLastBranch = report.findings().stream()
                .filter(finding ->
                        isTextConflict(finding) && forecast.branchesOf(finding).size() > 1)
                .collect(Collectors.groupingBy(finding ->
                        report.label(((MergeFinding) finding).merges().get(0).right())));
        Set<Branch> shown = Set.copyOf(branches());
        return forecast.branches().stream()
                .filter(branch -> branch.status() != Status.STALE
                        && (shown.contains(branch) || byLastBranch.containsKey(branch.name())))
                .sorted(Comparator.comparing(Branch::status))
                .map(branch -> new Obstacle(
                        branch,
                        clauseOn(branch, shown.contains(branch), byLastBranch.getOrDefault(branch.name(), List.of()))))
                .filter(obstacle -> !obstacle.clause().isEmpty())
                .toList();
    }

    private String clauseOn(Branch branch, boolean inFull, List<Finding> conflicts) {
        List<String> clauses = new ArrayList<>();
        List<String> partners = conflicts.stream()
                .flatMap(conflict -> forecast.branchesOf(conflict).stream())
                .filter(name -> !name.equals(branch.name()))
                .distinct()
                .toList();
        List<String> others = branch.blockedBy().stream()
                .filter(name -> inFull && !partners.contains(name))
                .toList();
        if (!others.isEmpty()) {
            clauses.add(
                    branch.status() == Status.WAITS
                            ? "it cannot land after " + names(others)
                            : "it is stacked on " + names(others));
        }
        if (!partners.isEmpty()) {
            clauses.add("after " + names(partners).replaceFirst(" and (?!.* and )", " or ") + ", git would stop at "
                    + Phrases.files(conflicts.stream()
                            .map(TextConflictLines::pathOf)
                            .distinct()
                            .toList()));
        }
        if (inFull && !branch.reason().isEmpty()) {
            clauses.add(branch.reason());
        }
        if (inFull
                && clauses.isEmpty()
                && branch.status() == Status.BREAKS
                && faults().stream().noneMatch(fault -> fault.branches().equals(List.of(branch.name())))) {
            clauses.add("the baseline accepts its errors");
        }
        return String.join("; ", clauses);
    }

    /** What was left out, and what was looked at. */
    List<String> closingSentences() {
        List<String> sentences = new ArrayList<>();
        report.unjudged().stream()
                .collect(Collectors.groupingBy(
                        Unjudged::reason,
                        LinkedHashMap::new,
                        Collectors.flatMapping(open -> open.merges().stream(), Collectors.toList())))
                .forEach((reason, merges) -> sentences.add("Not judged together: "
                        + Phrases.shortened(
                                merges.stream().map(merge -> String.join(" + ", forecast.branchesOf(merge))),
                                merges.size(),
                                "pair")
                        + ", because " + reason + "."));
        if (forecast.focus().isEmpty()) {
            addNames(sentences, "Landed already: ", Status.LANDED);
            addNames(sentences, "Stale, and not looked at: ", Status.STALE);
        }
        if (!report.accepted().isEmpty()) {
            sentences.add("The baseline accepts " + Phrases.count(report.acceptedCount(), "finding") + ".");
        }
        sentences.add(String.join(" ", report.lookedAt()));
        return sentences;
    }

    private void addNames(List<String> sentences, String start, Status status) {
        if (!with(status).isEmpty()) {
            sentences.add(start
                    + Phrases.shortened(
                            with(status).stream().map(Branch::name),
                            with(status).size(),
                            "branch") + ".");
        }
    }

    private String names(List<String> names) {
        return names.isEmpty()
                ? "those before it"
                : Phrases.shortened(names.stream().map(markName), names.size(), "branch");
    }

    private static boolean isTextConflict(Finding finding) {
        return PairOutcome.of((MergeFinding) finding) == PairOutcome.TEXT_CONFLICT;
    }
}
