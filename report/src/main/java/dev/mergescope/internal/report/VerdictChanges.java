package dev.mergescope.internal.report;

import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.Forecast;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A forecast's verdicts by the names of the branches, so that they can be compared after the branches have moved. */
public final class VerdictChanges {
    private final Map<String, OfBranch> branches = new LinkedHashMap<>();
    private final Map<Set<String>, OfSet> sets = new LinkedHashMap<>();

    /** A new position, commit or line number is no new verdict. */
    private record OfBranch(Status status, Set<String> blockedBy, String why) {}

    private record OfSet(List<String> names, String title, Set<Identity> findings, String worst) {}

    public VerdictChanges(Report report) {
        Forecast forecast = report.forecast().orElseThrow();
        ForecastDigest digest = new ForecastDigest(forecast, report, UnaryOperator.identity());
        Map<String, String> clauses = new HashMap<>();
        digest.obstacles().forEach(obstacle -> clauses.put(obstacle.branch().name(), obstacle.clause()));
        for (Branch branch : digest.branches()) {
            String why = branch.status() == Status.READY
                    ? ""
                    : digest.errorOf(branch).orElse(clauses.getOrDefault(branch.name(), branch.reason()));
            branches.put(branch.name(), new OfBranch(branch.status(), Set.copyOf(branch.blockedBy()), why));
        }
        report.findings().stream()
                .collect(Collectors.groupingBy(forecast::branchesOf, LinkedHashMap::new, Collectors.toList()))
                .forEach((names, findings) -> sets.put(
                        Set.copyOf(names),
                        new OfSet(
                                names,
                                digest.title(ForecastDigest.Fault.of(names, findings, report)),
                                findings.stream().map(Identity::of).collect(Collectors.toSet()),
                                findings.get(0).level() + ": " + findings.get(0).message()
                                        + (findings.size() == 1
                                                ? ""
                                                : " (and " + Phrases.count(findings.size() - 1, "more finding")
                                                        + ")"))));
    }

    /** A line for each branch with another verdict, and for each further set of branches with other findings. */
    public List<String> since(VerdictChanges earlier) {
        Map<String, String> byBranch = new LinkedHashMap<>();
        branches.forEach((name, now) -> {
            OfBranch was = earlier.branches.get(name);
            if (was == null || was.status() != now.status() || !was.blockedBy().equals(now.blockedBy())) {
                byBranch.put(
                        name,
                        name + ": "
                                + (was == null
                                        ? "new -> "
                                        : was.status() == now.status() ? "still " : was.status() + " -> ")
                                + now.status() + (now.why().isEmpty() ? "" : ": " + now.why()));
            }
        });
        earlier.branches.forEach((name, was) -> {
            if (!branches.containsKey(name)) {
                byBranch.put(name, name + ": " + was.status() + " -> gone");
            }
        });
        List<String> lines = new ArrayList<>(byBranch.values());
        sets.forEach((names, now) -> {
            OfSet was = earlier.sets.get(names);
            if ((was == null || !was.findings().equals(now.findings())) && !explainsOneOf(byBranch.keySet(), now)) {
                lines.add(now.title() + ": " + now.worst());
            }
        });
        earlier.sets.forEach((names, was) -> {
            if (!sets.containsKey(names) && Collections.disjoint(names, byBranch.keySet())) {
                lines.add(was.title() + ": no finding any more");
            }
        });
        return lines;
    }

    /** Whether the set is what keeps one of these branches out of the order, which its own line tells. */
    private boolean explainsOneOf(Set<String> told, OfSet set) {
        String last = set.names().get(set.names().size() - 1);
        OfBranch branch = branches.get(last);
        return told.contains(last)
                && branch != null
                && branch.status() != Status.READY
                && branch.blockedBy()
                        .containsAll(set.names().subList(0, set.names().size() - 1));
    }
}
