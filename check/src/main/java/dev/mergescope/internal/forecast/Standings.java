package dev.mergescope.internal.forecast;

import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.CommandRuns;
import dev.mergescope.result.Unchecked;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the landings have shown so far. Branches go by their commits. */
final class Standings {
    final Map<String, Status> statuses = new HashMap<>();
    final Map<String, String> reasons = new HashMap<>();

    /** The ready branches. */
    final List<String> order = new ArrayList<>();

    /** The branches that can land alone, of which every pair was judged. */
    final List<String> landable = new ArrayList<>();

    final List<SetFinding> findings = new ArrayList<>();

    final List<SetFinding> muted = new ArrayList<>();

    /** By the branches that land, why that could not be judged in full. */
    final Map<List<String>, List<String>> doubts = new LinkedHashMap<>();

    /** By branch, what could matter to it and has no check. */
    final Map<String, List<Unchecked>> unchecked = new HashMap<>();
    /** What came of {@code --run}, and sentences on it for the end of the report. */
    Optional<CommandRuns> command = Optional.empty();

    final List<String> remarks = new ArrayList<>();

    /** The landable branches that nothing has kept out of the order yet. */
    List<String> undecided() {
        return landable.stream().filter(branch -> !statuses.containsKey(branch)).toList();
    }

    void set(String branch, Status status, String reason) {
        statuses.put(branch, status);
        reasons.put(branch, reason);
    }

    /** For a landing of which no part gives its findings. */
    void addFindings(Landing landing, LandingVerdict verdict) {
        verdict.findings().forEach(finding -> findings.add(new SetFinding(finding, landing.branches())));
        addMuted(landing, verdict);
    }

    void addMuted(Landing landing, LandingVerdict verdict) {
        verdict.muted().forEach(finding -> muted.add(new SetFinding(finding, landing.branches())));
    }

    /** The same for several branches, whose doubts no status tells of. */
    void add(Landing landing, LandingVerdict verdict) {
        addFindings(landing, verdict);
        if (!verdict.doubts().isEmpty()) {
            doubts.put(landing.branches(), verdict.doubts());
        }
    }

    /** The waiting branch's predecessors in the order that it clashes with. */
    List<String> clashingWith(String branch) {
        return findings.stream()
                .filter(found -> found.last().equals(branch) && LandingVerdict.blocks(found.finding()))
                .map(found -> found.branches().subList(0, found.branches().size() - 1))
                .filter(order::containsAll)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }
}
