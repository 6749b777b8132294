package dev.mergescope.internal.builds;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.internal.builds.model.BuildModule;
import dev.mergescope.internal.builds.model.BuildReference;
import dev.mergescope.internal.builds.model.BuildReference.Sort;
import dev.mergescope.internal.kind.Candidates;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.rules.Level;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives the matches of rules their places and words, and joins those of one cause. */
record BuildFindings(Builds builds, RuleChoice rules) {
    private static final String CYCLE = "module-cycle";
    private static final Pattern VERSIONLESS =
            Pattern.compile("dependency\\.version' for ([^:]+:[^:]+):\\S* is missing");

    List<Finding> of(Candidates candidates) {
        List<Finding> findings = new ArrayList<>();
        Map<List<String>, Set<String>> told = new HashMap<>();
        for (Finding match : candidates.findings()) {
            List<String> versions = match instanceof Violation violation
                    ? violation.versions()
                    : Pair.sidesOf(((MergeFinding) match).merges().get(0));
            String newest = versions.get(versions.size() - 1);
            if (rules.isOwn(match)) {
                findings.add(atModules(match, match instanceof Violation ? List.of(newest) : versions));
            } else if (!BuildElements.isExternal(match)) {
                Set<String> causes = told.computeIfAbsent(versions, key -> new HashSet<>());
                versions.stream()
                        .filter(version -> version.equals(newest) || match instanceof MergeFinding)
                        .flatMap(version -> worded(
                                match, version, causes, reference -> OutsideSupply.doubtIn(builds, version, reference))
                                .stream())
                        .findFirst()
                        .ifPresent(findings::add);
            }
        }
        candidates.inMergedFiles().forEach((pair, matches) -> {
            Set<String> causes = new HashSet<>();
            List<Finding> ofPair = new ArrayList<>();
            matches.forEach(
                    match -> inMerge((MergeViolation) match, pair, causes).ifPresent(ofPair::add));
            ofPair.stream()
                    .filter(found -> !followsFromLostModule(found, ofPair))
                    .forEach(findings::add);
        });
        return findings;
    }

    /** A module takes its version with it, which Maven then misses. */
    private static boolean followsFromLostModule(Finding finding, List<Finding> all) {
        Matcher versionless = VERSIONLESS.matcher(finding.message());
        return versionless.find()
                && all.stream()
                        .anyMatch(other -> other.level() == Level.ERROR
                                && other.message().contains(" " + versionless.group(1) + ", which is not there"));
    }

    private Optional<Finding> inMerge(MergeViolation match, Pair pair, Set<String> causes) {
        String result = pair.results().get(0);
        Optional<Finding> finding;
        if (rules.isOwn(match)) {
            finding = Optional.of(atModules(match, List.of(result)));
        } else if (match.rule().equals(RuleChoice.COMPILE_ERROR)) {
            finding = Optional.of(match);
        } else {
            finding = worded(match, result, causes, new OutsideSupply(builds, pair, match.own())::doubtAbout);
        }
        return finding.map(found -> Findings.worded(
                found,
                found.level(),
                found.message(),
                found.locations().stream()
                        .map(place -> pair.onSide(builds.repository(), place))
                        .distinct()
                        .toList()));
    }

    /** Each module's build file, in the first of the versions that has it. */
    private Finding atModules(Finding match, List<String> versions) {
        List<Location> places = Findings.elementsOf(match).stream()
                .flatMap(id -> versions.stream()
                        .flatMap(version -> builds.of(version).modules().stream()
                                .filter(module -> (id + "#").startsWith(BuildElements.idOf(module) + "#"))
                                .map(module -> new Location(version, module.file(), 1)))
                        .limit(1))
                .distinct()
                .toList();
        return Findings.worded(match, match.level(), match.message(), places);
    }

    /** Nothing if its cause has been told, or if something besides the files that were read has what is missing. */
    private Optional<Finding> worded(
            Finding match, String version, Set<String> causes, Function<BuildReference, Optional<String>> doubts) {
        List<String> ids = Findings.elementsOf(match);
        List<BuildModule> modules = builds.of(version).modules();
        if (Findings.ruleOf(match).equals(Optional.of(CYCLE))) {
            return modules.stream()
                    .filter(module -> ids.contains(BuildElements.idOf(module)))
                    .findFirst()
                    .flatMap(module -> cycle(match, version, module, causes));
        }
        List<BuildReference> references = modules.stream()
                .flatMap(module -> module.references().get().stream()
                        .filter(reference ->
                                !reference.isFound() && ids.contains(BuildElements.targetOf(module, reference))))
                .filter(reference -> doubts.apply(reference).isPresent())
                .toList();
        if (references.isEmpty()
                || !causes.add(references.get(0).sort().noun + references.get(0).target())) {
            return Optional.empty();
        }
        BuildReference first = references.get(0);
        String doubt = doubts.apply(first).orElseThrow();
        return Optional.of(Findings.worded(
                match,
                doubt.isEmpty() ? match.level() : Level.WARNING,
                first.path() + " names " + first.sort().noun + " " + first.label() + ", which is not there"
                        + (doubt.isEmpty() ? "" : "; " + doubt),
                placesOf(references, version)));
    }

    /** The rule tells that the module is on a cycle. This spells out the shortest one. */
    private Optional<Finding> cycle(Finding match, String version, BuildModule start, Set<String> causes) {
        Map<String, BuildModule> modules = builds.of(version).modules().stream()
                .filter(module -> module.tool().equals(start.tool()))
                .collect(Collectors.toMap(BuildModule::folder, module -> module));
        Map<String, List<BuildReference>> ways = new HashMap<>();
        Deque<String> open = new ArrayDeque<>(List.of(start.folder()));
        while (!open.isEmpty() && !ways.containsKey(start.folder())) {
            String folder = open.pop();
            for (BuildReference next :
                    requireNonNull(modules.get(folder)).references().get()) {
                if (next.isFound() && next.sort() == Sort.REQUIRED_MODULE && !ways.containsKey(next.target())) {
                    ways.put(
                            next.target(),
                            Stream.concat(ways.getOrDefault(folder, List.of()).stream(), Stream.of(next))
                                    .toList());
                    open.add(next.target());
                }
            }
        }
        List<BuildReference> way = ways.getOrDefault(start.folder(), List.of());
        List<String> names = way.stream()
                .map(step -> requireNonNull(modules.get(step.target())).name())
                .toList();
        boolean isNew = !way.isEmpty() && Collections.disjoint(causes, names);
        causes.addAll(names);
        String message =
                "Modules form a cycle: " + start.name() + " requires " + String.join(", which requires ", names);
        return Optional.of(Findings.worded(match, match.level(), message, placesOf(way, version)))
                .filter(any -> isNew);
    }

    private static List<Location> placesOf(List<BuildReference> references, String version) {
        return references.stream()
                .map(reference -> new Location(version, reference.path(), reference.line()))
                .distinct()
                .toList();
    }
}
