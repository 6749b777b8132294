package dev.mergescope.internal.report;

import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeViolation;
import dev.mergescope.Version;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.CommandRuns;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.Unchecked;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sentences about a forecast that all formats share. They hold users' text as it is, unless a mark is given for names. */
public final class ForecastDigest {
    private final Report report;
    private final Forecast forecast;
    private final Map<List<String>, List<Finding>> findingsBySet;
    private final Map<String, Set<List<String>>> unjudgedSets = new LinkedHashMap<>();
    private final Set<String> inUnjudgedSet = new HashSet<>();

    public ForecastDigest(Report report) {
        this.report = report;
        this.forecast = report.forecast().orElseThrow();
        this.findingsBySet = report.findings().stream()
                .collect(Collectors.groupingBy(forecast::branchesOf, LinkedHashMap::new, Collectors.toList()));
        for (Unjudged open : report.result().unjudged()) {
            for (Merge merge : open.merges()) {
                List<String> set = forecast.branchesOf(merge);
                if (set.size() > 1) {
                    unjudgedSets
                            .computeIfAbsent(open.reason(), key -> new LinkedHashSet<>())
                            .add(set);
                    inUnjudgedSet.addAll(set);
                }
            }
        }
    }

    Report report() {
        return report;
    }

    Forecast forecast() {
        return forecast;
    }

    /** By the branches whose landing gives them, the worst first. */
    Map<List<String>, List<Finding>> findingsBySet() {
        return findingsBySet;
    }

    /** By reason, the sets of several branches that could not be judged together. */
    Map<String, Set<List<String>>> unjudgedSets() {
        return unjudgedSets;
    }

    /** Whether it was judged, has nothing unchecked, and is in no set that could not be judged. */
    public boolean isFullyChecked(Branch branch) {
        return branch.status() != Status.UNJUDGED
                && branch.status() != Status.STALE
                && branch.unchecked().isEmpty()
                && !inUnjudgedSet.contains(branch.name());
    }

    /** The {@code author} or {@code subject} of its last commit, or nothing. */
    String detailOf(Branch branch, String key) {
        return report.version(branch.commit()).details().getOrDefault(key, "");
    }

    /** As in "Pay by invoice (Ada)". */
    String bylineOf(Branch branch) {
        String author = detailOf(branch, "author");
        return (detailOf(branch, "subject") + (author.isEmpty() ? "" : " (" + author + ")")).strip();
    }

    /** All branches, or the one in focus, as far as they are for the trunk. */
    List<Branch> branchesFor(Version trunk) {
        return report.branches().stream()
                .filter(branch -> forecast.trunkOf(branch.name()).equals(trunk))
                .toList();
    }

    /** It says "all" only if nothing is left open. */
    String verdict(UnaryOperator<String> mark) {
        String verdict = forecast.trunks().stream()
                .map(trunk -> forecast.focus().isPresent()
                        ? verdictOn(report.branches().get(0), mark, true)
                        : verdictOnAll(branchesFor(trunk), mark.apply(trunk.label())))
                .collect(Collectors.joining(" "));
        String trunk = forecast.trunks().size() > 1
                ? "a trunk"
                : mark.apply(forecast.trunk().label());
        return verdict + forecast.command().map(runs -> verdictOn(runs, trunk)).orElse("");
    }

    private String verdictOnAll(List<Branch> branches, String trunk) {
        ToIntFunction<Status> count = status -> with(status, branches).size();
        int open = branches.size() - count.applyAsInt(Status.LANDED) - count.applyAsInt(Status.STALE);
        int ready = count.applyAsInt(Status.READY);
        if (open == 0) {
            return "No open branch is waiting to land on " + trunk + ".";
        }
        boolean inFull = with(Status.READY, branches).stream().allMatch(this::isFullyChecked);
        boolean hasFindings = forecast.findings().stream()
                .filter(finding -> finding.level() != Level.NOTE)
                .map(finding -> forecast.branchesOf(finding).get(0))
                .anyMatch(name -> branches.stream().map(Branch::name).anyMatch(name::equals));
        if (ready == open && inFull && !hasFindings) {
            return (open == 1 ? "The 1 open branch" : "All " + Phrases.count(open, "open branch")) + " can land on "
                    + trunk + ".";
        }
        List<String> rest = Stream.of(
                        counted(count.applyAsInt(Status.BREAKS), "would break it", "would break it"),
                        counted(count.applyAsInt(Status.WAITS), "has to wait", "have to wait"),
                        counted(count.applyAsInt(Status.CONFLICTS), "conflicts with it", "conflict with it"),
                        counted(count.applyAsInt(Status.UNJUDGED), "could not be judged", "could not be judged"))
                .flatMap(Optional::stream)
                .toList();
        return ready + " of " + Phrases.count(open, "open branch") + " can land on " + trunk
                + (inFull ? "" : ", as far as checked")
                + (rest.isEmpty() ? "" : "; " + Phrases.listed(rest))
                + (rest.isEmpty() && hasFindings ? " in this order, but see the findings." : ".");
    }

    private static Optional<String> counted(long count, String ofOne, String ofMany) {
        return count == 0 ? Optional.empty() : Optional.of(count + " " + (count == 1 ? ofOne : ofMany));
    }

    String verdictOn(Branch branch, UnaryOperator<String> mark, boolean withPosition) {
        String trunk = mark.apply(forecast.trunk().label());
        String position = withPosition && branch.position().isPresent()
                ? ", as number " + branch.position().getAsInt() + " of "
                        + forecast.order().size() + " in the order"
                : "";
        String caveat = isFullyChecked(branch) ? "." : ". It is not fully checked.";
        return mark.apply(branch.name())
                + switch (branch.status()) {
                    case READY -> " can land on " + trunk + position + caveat;
                    case BREAKS -> " would break " + trunk + ".";
                    case WAITS ->
                        " can land on " + trunk + " alone, but not after "
                                + names(branch.blockedBy().stream().map(mark).toList()) + caveat;
                    case CONFLICTS -> " conflicts with " + trunk + ".";
                    case UNJUDGED -> " could not be judged.";
                    case LANDED -> " has nothing that " + trunk + " lacks.";
                    case STALE -> " is stale.";
                };
    }

    private static String verdictOn(CommandRuns runs, String trunk) {
        return switch (runs.outcome()) {
            case PASSED ->
                runs.flaky() ? " The order passes the command, which is flaky." : " The order passes the command.";
            case TRUNK_FAILS -> " The order has not passed the command, which fails on " + trunk + " alone.";
            case TOO_FLAKY -> " The order has not passed the command, which is too flaky to blame a branch.";
            case NOT_RUN -> runs.logs().isEmpty() ? " The command was not run." : "";
        };
    }

    /** As in "feature/pay on main", "feature/pay by itself" or "feature/pay + feature/refunds". */
    static String title(Finding finding, Forecast forecast, UnaryOperator<String> mark) {
        List<String> branches = forecast.branchesOf(finding);
        String alone = isOwn(finding)
                ? " by itself"
                : " on " + mark.apply(forecast.trunkOf(branches.get(0)).label());
        return together(branches, mark) + (branches.size() > 1 ? "" : alone);
    }

    static String together(List<String> branches, UnaryOperator<String> mark) {
        return branches.stream().map(mark).collect(Collectors.joining(" + "));
    }

    public static boolean isOwn(Finding finding) {
        return finding instanceof MergeViolation violation && violation.own();
    }

    /** As in "nothing checks TypeScript (web/fee.ts, with feature/tax)". */
    public static String sentenceOn(Unchecked gap) {
        List<String> extent = new ArrayList<>();
        if (!gap.paths().isEmpty()) {
            extent.add(Phrases.files(gap.paths()));
        }
        if (!gap.with().isEmpty()) {
            extent.add("with " + names(gap.with()));
        }
        return gap.message() + (extent.isEmpty() ? "" : " (" + String.join(", ", extent) + ")");
    }

    /** The first error that keeps the branch out of the order, or else its obstacle. */
    String why(Branch branch) {
        return setsEndingWith(branch)
                .filter(set -> branch.blockedBy()
                        .containsAll(set.getKey().subList(0, set.getKey().size() - 1)))
                .flatMap(set -> set.getValue().stream())
                .filter(finding -> finding.level() == Level.ERROR)
                .findFirst()
                .map(error -> (isOwn(error) ? "its own error: " : "")
                        + error.message()
                        + (branch.blockedBy().size() > 1 && branch.status() == Status.WAITS
                                ? "; it cannot land after " + names(branch.blockedBy())
                                : ""))
                .orElseGet(() -> branch.status() == Status.READY ? branch.reason() : clauseOn(branch, true));
    }

    /** The messages of the warnings that the branch has a part in. */
    List<String> warningsOf(Branch branch) {
        return forecast.findings().stream()
                .filter(finding -> PairOutcome.of(finding) == PairOutcome.WARNING
                        && forecast.branchesOf(finding).contains(branch.name()))
                .map(Finding::message)
                .toList();
    }

    /** A clause on each branch that cannot land now, and with {@code --for} on those that the branch is in the way of. */
    Map<Branch, String> obstacles() {
        Set<Branch> shown = Set.copyOf(report.branches());
        Map<Branch, String> clauses = new LinkedHashMap<>();
        forecast.branches().stream()
                .filter(branch -> branch.status() != Status.STALE)
                .sorted(Comparator.comparing(Branch::status))
                .forEach(branch -> clauses.put(branch, clauseOn(branch, shown.contains(branch))));
        clauses.values().removeIf(String::isEmpty);
        return clauses;
    }

    /** Whether nothing but git's conflicts keeps it out of the order. */
    boolean merelyConflicts(Branch branch) {
        List<Finding> findings =
                setsEndingWith(branch).flatMap(set -> set.getValue().stream()).toList();
        Set<String> partners = findings.stream()
                .flatMap(finding -> forecast.branchesOf(finding).stream())
                .collect(Collectors.toSet());
        return (branch.status() == Status.CONFLICTS || branch.status() == Status.WAITS)
                && !findings.isEmpty()
                && findings.stream().allMatch(PairOutcome::isTextConflict)
                && partners.containsAll(branch.blockedBy());
    }

    private String clauseOn(Branch branch, boolean inFull) {
        List<Finding> conflicts = setsEndingWith(branch)
                .filter(set -> set.getKey().size() > 1)
                .flatMap(set -> set.getValue().stream())
                .filter(PairOutcome::isTextConflict)
                .toList();
        List<String> partners = conflicts.stream()
                .flatMap(conflict -> forecast.branchesOf(conflict).stream())
                .filter(name -> !name.equals(branch.name()))
                .distinct()
                .toList();
        List<String> others = branch.blockedBy().stream()
                .filter(name -> !partners.contains(name))
                .toList();
        List<String> clauses = new ArrayList<>();
        if (inFull && !others.isEmpty()) {
            clauses.add(
                    (branch.status() == Status.WAITS ? "it cannot land after " : "it is stacked on ") + names(others));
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
        List<Finding> errors = new ArrayList<>(findingsBySet.getOrDefault(List.of(branch.name()), List.of()));
        errors.removeIf(finding -> finding.level() != Level.ERROR);
        if (inFull && !errors.isEmpty()) {
            boolean own = errors.stream().anyMatch(ForecastDigest::isOwn);
            clauses.add(own ? "it has an error of its own" : "landing it gives a new error");
        } else if (inFull
                && clauses.isEmpty()
                && branch.status() == Status.BREAKS
                && !report.accepted().isEmpty()) {
            clauses.add("the baseline accepts its errors");
        }
        return String.join("; ", clauses);
    }

    private Stream<Map.Entry<List<String>, List<Finding>>> setsEndingWith(Branch branch) {
        return findingsBySet.entrySet().stream()
                .filter(set -> set.getKey().get(set.getKey().size() - 1).equals(branch.name()));
    }

    /** What was left out, and what was looked at. */
    List<String> closingSentences() {
        List<String> sentences = new ArrayList<>();
        for (Status status : List.of(Status.LANDED, Status.STALE)) {
            List<Branch> left = with(status, report.branches());
            if (forecast.focus().isEmpty() && !left.isEmpty()) {
                sentences.add((status == Status.LANDED ? "Landed already: " : "Stale, and not looked at: ")
                        + names(left.stream().map(Branch::name).toList()) + ".");
            }
        }
        sentences.addAll(report.muteRemarks());
        report.baselineRemark().ifPresent(sentences::add);
        sentences.add(String.join(" ", report.context().coverage()));
        return sentences;
    }

    private static List<Branch> with(Status status, List<Branch> branches) {
        return branches.stream().filter(branch -> branch.status() == status).toList();
    }

    static String names(List<String> names) {
        return names.isEmpty() ? "those before it" : Phrases.shortened(names.stream(), names.size(), "branch");
    }
}
