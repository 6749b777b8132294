package dev.mergescope.internal.report;

import dev.mergescope.Finding;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.pipeline.Identity;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A forecast's verdicts by the names of the branches, so that they can be compared after the branches have moved. */
public final class VerdictChanges {
    private final Map<String, OfBranch> branches = new LinkedHashMap<>();
    private final Map<Set<String>, OfSet> sets = new LinkedHashMap<>();

    /** A new position, commit or line number is no new verdict. */
    private record OfBranch(Status status, String verdict, Set<String> blockedBy, String why) {}

    private record OfSet(List<String> names, String title, Set<Identity> findings, String worst) {}

    public VerdictChanges(Report report) {
        ForecastDigest digest = new ForecastDigest(report);
        for (Branch branch : report.branches()) {
            boolean inPart = branch.status() == Status.READY && !digest.isFullyChecked(branch);
            String why = inPart
                    ? branch.unchecked().stream()
                            .map(ForecastDigest::sentenceOn)
                            .collect(Collectors.joining("; "))
                    : digest.why(branch);
            String verdict = branch.status() + (inPart ? " (not fully checked)" : "");
            branches.put(branch.name(), new OfBranch(branch.status(), verdict, Set.copyOf(branch.blockedBy()), why));
        }
        digest.findingsBySet().forEach((names, findings) -> {
            Finding worst = findings.get(0);
            String more =
                    findings.size() == 1 ? "" : " (and " + Phrases.count(findings.size() - 1, "more finding") + ")";
            Set<Identity> identities = findings.stream().map(Identity::of).collect(Collectors.toSet());
            sets.put(
                    Set.copyOf(names),
                    new OfSet(
                            names,
                            ForecastDigest.title(worst, digest.forecast(), name -> name),
                            identities,
                            worst.level() + ": " + worst.message() + more));
        });
    }

    /** A line for each branch with another verdict, and for each further set of branches with other findings. */
    public List<String> since(VerdictChanges earlier) {
        Map<String, String> byBranch = new LinkedHashMap<>();
        branches.forEach((name, now) -> {
            OfBranch was = earlier.branches.get(name);
            if (was == null
                    || !was.verdict().equals(now.verdict())
                    || !was.blockedBy().equals(now.blockedBy())) {
                String from = was == null
                        ? "new -> "
                        : was.verdict().equals(now.verdict()) ? "still " : was.verdict() + " -> ";
                byBranch.put(
                        name, name + ": " + from + now.verdict() + (now.why().isEmpty() ? "" : ": " + now.why()));
            }
        });
        earlier.branches.forEach((name, was) -> {
            if (!branches.containsKey(name)) {
                byBranch.put(name, name + ": " + was.verdict() + " -> gone");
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
