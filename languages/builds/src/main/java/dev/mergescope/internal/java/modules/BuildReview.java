package dev.mergescope.internal.java.modules;

import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.merge.LineMap;
import dev.mergescope.internal.git.merge.MergedTree;
import dev.mergescope.internal.java.build.Build;
import dev.mergescope.internal.java.build.BuildFiles;
import dev.mergescope.internal.java.extract.Builds;
import dev.mergescope.internal.java.modules.MergedBuild.NewFault;
import dev.mergescope.internal.kind.former.Candidates;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.rules.Level;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Holds the engine's findings to the builds that the versions and merges really have, and words them. */
record BuildReview(Builds builds, Candidates candidates) {
    Verdict run() {
        List<Finding> findings = new ArrayList<>();
        Set<List<Object>> told = new HashSet<>();
        for (Finding finding : candidates.findings()) {
            if (candidates.rules().isOwn(finding)) {
                findings.add(located(finding));
            } else if (finding instanceof Violation violation) {
                confirmed(violation, told).ifPresent(findings::add);
            }
        }
        candidates.pairs().parallelStream()
                .flatMap(pair ->
                        MergedBuild.faultsOf(pair, builds).stream().flatMap(found -> worded(found, pair).stream()))
                .toList()
                .forEach(findings::add);
        return new Verdict(findings, List.of());
    }

    private Finding located(Finding finding) {
        List<String> versions = finding instanceof Violation violation
                ? List.of(newestOf(violation))
                : Pair.sidesOf(((MergeFinding) finding).merges().get(0));
        List<Location> locations = Findings.elementsOf(finding).stream()
                .flatMap(id -> versions.stream()
                        .flatMap(version -> builds.of(version).modules().stream()
                                .filter(module -> (id + "#").startsWith(BuildElements.idOf(module) + "#"))
                                .map(module -> new Location(version, module.file(), 1)))
                        .limit(1))
                .distinct()
                .toList();
        return Findings.worded(finding, finding.level(), finding.message(), locations);
    }

    private static String newestOf(Violation violation) {
        return violation.versions().get(violation.versions().size() - 1);
    }

    private Optional<Finding> confirmed(Violation violation, Set<List<Object>> told) {
        String version = newestOf(violation);
        return BuildFault.in(builds.of(version)).stream()
                .filter(fault -> fault.rule().equals(violation.rule()) && !fault.mayBeSuppliedElsewhere())
                .filter(fault -> violation.elements().containsAll(elementsOf(fault)) && !mayBeUnseen(fault, version))
                .findFirst()
                .filter(fault -> told.add(List.of(fault.subject(), violation.versions())))
                .map(fault -> Findings.worded(
                        violation,
                        violation.level(),
                        fault.rule().equals(BuildFault.CYCLE)
                                ? fault.clause()
                                : fault.path() + " " + fault.clause() + ", which is not there",
                        List.of(new Location(version, fault.path(), fault.line()))));
    }

    /** As in a submodule, behind a symbolic link, or left out by {@code --exclude}. */
    private boolean mayBeUnseen(BuildFault fault, String version) {
        GitRepository repository = builds.repository();
        return fault.references().stream().anyMatch(reference -> switch (reference.sort()) {
            case SCRIPT -> repository.mayHold(version, reference.target());
            case SUBMODULE -> repository.mayHold(version, BuildFiles.resolve(reference.target(), "pom.xml"));
            default -> !reference.isFound() && !repository.filter().acceptsAll();
        });
    }

    private static List<String> elementsOf(BuildFault fault) {
        Stream<String> targets = fault.references().stream()
                .filter(reference -> !reference.isFound())
                .map(reference -> BuildElements.targetOf(fault.module(), reference));
        return Stream.concat(Stream.of(BuildElements.idOf(fault.module())), targets)
                .toList();
    }

    private Optional<Finding> worded(NewFault found, Pair pair) {
        BuildFault fault = found.fault();
        List<Location> places = Stream.concat(
                        place(fault.path(), fault.line(), found.build(), pair).stream(),
                        fault.references().stream()
                                .flatMap(reference ->
                                        place(reference.path(), reference.line(), found.build(), pair).stream()))
                .distinct()
                .toList();
        Phrases phrases = candidates.phrases();
        String both = phrases.side(pair.left()) + " and " + phrases.side(pair.right());
        String at = places.isEmpty()
                ? ""
                : " ("
                        + String.join(
                                ", ",
                                places.stream().map(phrases::place).distinct().toList()) + ")";
        String message;
        if (fault.rule().equals(BuildFault.CYCLE)) {
            message = both + " together make a cycle: " + fault.clause() + at;
        } else if (fault.references().isEmpty() || places.isEmpty()) {
            message = both + " together break " + fault.path() + ": " + fault.clause();
        } else {
            String author = places.get(0).version();
            message = phrases.side(author) + " " + fault.clause() + at + ", which is gone with the changes of "
                    + phrases.side(pair.otherThan(author));
        }
        List<String> elements = elementsOf(fault);
        return Stream.of(fault.rule(), RuleChoice.COMPILE_ERROR)
                .filter(candidates.rules()::checksMergesFor)
                .findFirst()
                .map(rule -> new MergeViolation(
                        rule,
                        found.doubt().isEmpty() ? Level.ERROR : Level.WARNING,
                        found.doubt().isEmpty() ? message : message + "; " + found.doubt(),
                        elements,
                        Map.of("module", elements.get(0)),
                        null,
                        pair.merges(),
                        places));
    }

    /** A line of the merge, on the side that wrote it. */
    private Optional<Location> place(String path, int line, Build merged, Pair pair) {
        byte[] text = bytes(merged, path);
        MergedTree.Paths paths = pair.tree().get().pathsOf(path);
        List<Location> keeping = new ArrayList<>();
        List<Location> near = new ArrayList<>();
        for (String side : pair.sides()) {
            String own = side.equals(pair.left()) ? paths.left() : paths.right();
            if (builds.of(side).files().has(own)) {
                LineMap lines = new LineMap(text, bytes(builds.of(side), own));
                (lines.keeps(line) ? keeping : near).add(new Location(side, own, lines.map(line)));
            }
        }
        return Stream.concat(keeping.stream(), near.stream()).findFirst();
    }

    private static byte[] bytes(Build build, String path) {
        return build.files().text(path).orElse("").getBytes(StandardCharsets.UTF_8);
    }
}
