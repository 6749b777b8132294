package dev.mergescope.internal.forecast;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.Version;
import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.git.CommitDetails;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.pipeline.Coverage;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.MuteResult;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells the standings in terms of the branches, commits and lines that people have. */
final class ForecastAssembly {
    private final OpenBranches open;
    private final Optional<OpenBranch> focus;
    private final Set<String> drafts;
    private final Origins origins;
    private final Landings landings;
    private final Standings standings;
    private final GitSource source;
    private final RuleChoice rules;
    private final String trunk;
    private final Map<String, Version> history = new HashMap<>();
    private final Map<Location, String> commits = new HashMap<>();

    /** By branch, those that it is stacked on and has a fault from. */
    private final Map<String, Set<String>> inheritsFrom = new HashMap<>();

    ForecastAssembly(
            OpenBranches open,
            Optional<OpenBranch> focus,
            Origins origins,
            Standings standings,
            GitSource source,
            RuleChoice rules) {
        this.open = open;
        this.focus = focus;
        this.drafts = open.drafts();
        this.origins = origins;
        this.landings = origins.landings();
        this.standings = standings;
        this.source = source;
        this.rules = rules;
        this.trunk = open.trunk().commit();
    }

    Forecast forecast(Map<String, Level> levels, Function<Finding, Optional<String>> causes) {
        open.branches().stream()
                .filter(branch -> source.repository().has(branch.commit()))
                .forEach(branch -> addVersion(branch.commit(), branch.names(), branch.details()));
        Version trunkVersion = addVersion(trunk, List.of(open.trunk().name()), Map.of());
        List<Finding> findings = worthTelling().stream().map(this::told).toList();
        List<String> merged = open.branches().stream()
                .map(OpenBranch::commit)
                .filter(this::wasLandedAlone)
                .toList();
        List<Merge> merges = Stream.concat(merged.stream().map(List::of), pairsOfLandable())
                .filter(this::involvesFocus)
                .map(this::mergeOf)
                .toList();
        List<Unjudged> unjudged = standings.doubts.entrySet().stream()
                .filter(doubt -> involvesFocus(doubt.getKey()))
                .map(doubt -> new Unjudged(doubt.getValue().get(0), List.of(mergeOf(doubt.getKey()))))
                .toList();
        return new Forecast(
                trunkVersion,
                open.branches().stream().map(this::branchOf).toList(),
                focus.map(OpenBranch::name),
                new CheckResult(
                        findings,
                        unjudged,
                        Stream.concat(Stream.of(trunk), merged.stream())
                                .map(history::get)
                                .toList(),
                        merges,
                        new CheckResult.Context(
                                history,
                                levels,
                                rules.analyses(),
                                coverage(trunkVersion),
                                (finding, merge) -> finding.message(),
                                causes)),
                commits,
                standings.command,
                Map.of(),
                open.policy().mutes().stream()
                        .map(this::resultOf)
                        .filter(mute -> focus.isEmpty()
                                || mute.expired()
                                || !mute.findings().isEmpty())
                        .toList());
    }

    private MuteResult resultOf(Mute mute) {
        boolean expired = mute.hasExpired(open.policy().today());
        return new MuteResult(
                mute.scope(),
                mute.reason(),
                expired,
                standings.muted.stream()
                        .filter(found -> !expired && involvesFocus(found.branches()) && mute.covers(found.finding()))
                        .map(found -> found.finding().message())
                        .distinct()
                        .toList());
    }

    private boolean wasLandedAlone(String branch) {
        return standings.landable.contains(branch)
                || standings.findings.stream()
                        .anyMatch(found -> found.branches().equals(List.of(branch)));
    }

    private Stream<List<String>> pairsOfLandable() {
        List<String> all = standings.landable;
        return IntStream.range(0, all.size())
                .boxed()
                .flatMap(later -> all.subList(0, later).stream().map(earlier -> List.of(earlier, all.get(later))));
    }

    /** A clash with a draft is the draft's concern alone. */
    private boolean involvesFocus(List<String> branches) {
        return focus.map(own ->
                        branches.contains(own.commit()) && (own.draft() || Collections.disjoint(drafts, branches)))
                .orElse(true);
    }

    /** A branch that is stacked on another one has its faults too, and is not to blame for them. */
    private List<SetFinding> worthTelling() {
        Map<List<Object>, List<SetFinding>> alike =
                standings.findings.stream().collect(Collectors.groupingBy(SetFinding::identity));
        List<SetFinding> kept = new ArrayList<>();
        for (SetFinding found : standings.findings) {
            List<SetFinding> causes = requireNonNull(alike.get(found.identity())).stream()
                    .filter(other -> isPartOf(other.branches(), found.branches()))
                    .toList();
            if (found.branches().size() == 1) {
                causes.forEach(cause -> inheritsFrom
                        .computeIfAbsent(found.last(), branch -> new LinkedHashSet<>())
                        .addAll(cause.branches()));
            }
            if (involvesFocus(found.branches())
                    && causes.stream().noneMatch(cause -> involvesFocus(cause.branches()))
                    && Findings.ruleOf(found.finding())
                            .filter(rules.disabled()::contains)
                            .isEmpty()) {
                kept.add(found);
            }
        }
        kept.sort(Comparator.comparing((SetFinding found) -> found.finding().level())
                .reversed()
                .thenComparing(found -> found.branches().size()));
        return kept;
    }

    private boolean isPartOf(List<String> some, List<String> others) {
        return !some.equals(others)
                && some.size() <= others.size()
                && some.stream()
                        .allMatch(part -> others.stream()
                                .anyMatch(whole -> source.repository().graph().contains(whole, part)))
                && !others.stream()
                        .allMatch(whole -> some.stream()
                                .anyMatch(part -> source.repository().graph().contains(part, whole)));
    }

    private Finding told(SetFinding found) {
        MergeFinding finding = found.finding();
        List<Location> places =
                finding.locations().stream().map(origins::committed).distinct().toList();
        if (!Findings.ruleOf(finding).equals(Optional.of(RuleChoice.TEXT_CONFLICT))) {
            for (Location place : places) {
                String other = place.version().equals(trunk) ? found.last() : trunk;
                origins.ofLines()
                        .commitOf(place, other, finding.message())
                        .filter(source.repository()::isCommitted)
                        .ifPresent(commit -> commits.putIfAbsent(place, commit));
            }
        }
        return Findings.worded(finding, finding.level(), finding.message(), List.of(mergeOf(found.branches())), places);
    }

    /** Several branches that have landed are one side, with them as its parents. */
    private Merge mergeOf(List<String> branches) {
        String last = branches.get(branches.size() - 1);
        List<String> earlier = branches.subList(0, branches.size() - 1);
        if (earlier.isEmpty()) {
            String base = landings.baseOf(last);
            if (!history.containsKey(base)) {
                addVersion(base, List.of(), Map.of());
            }
            return new Merge(trunk, last, base);
        }
        String label = earlier.stream().map(origins::label).collect(Collectors.joining(" + "));
        String side = String.join("+", earlier);
        history.putIfAbsent(side, new Version(side, earlier, List.of(label), List.of(), Map.of()));
        return new Merge(side, last, trunk);
    }

    private Version addVersion(String commit, List<String> refs, Map<String, String> known) {
        Map<String, String> details = new HashMap<>(CommitDetails.of(source.repository(), commit));
        details.putAll(known);
        Version version = new Version(commit, List.of(), refs, List.of(), details);
        history.put(commit, version);
        return version;
    }

    private Branch branchOf(OpenBranch branch) {
        String commit = branch.commit();
        Status status = requireNonNull(standings.statuses.get(commit));
        Collection<String> blockedBy = switch (status) {
            case WAITS -> standings.clashingWith(commit);
            case BREAKS, CONFLICTS -> inheritsFrom.getOrDefault(commit, Set.of());
            default -> List.of();
        };
        return new Branch(
                branch.name(),
                branch.names().subList(1, branch.names().size()),
                commit,
                status,
                status == Status.READY && !branch.draft()
                        ? OptionalInt.of(standings.order.indexOf(commit) + 1)
                        : OptionalInt.empty(),
                blockedBy.stream().map(origins::label).toList(),
                standings.reasons.getOrDefault(commit, ""),
                status == Status.LANDED ? List.of() : standings.unchecked.getOrDefault(commit, List.of()));
    }

    private List<String> coverage(Version trunkVersion) {
        Coverage coverage = new Coverage(source);
        List<String> sentences = new ArrayList<>(
                List.of(landings.memory().fileCounts.get(trunkVersion, () -> coverage.ofFiles(List.of(trunkVersion)))));
        sentences.addAll(standings.remarks);

        return sentences;
    }
}
