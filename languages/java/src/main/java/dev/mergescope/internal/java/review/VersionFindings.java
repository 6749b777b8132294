package dev.mergescope.internal.java.review;

import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Violation;
import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.judge.CompiledFile;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.rules.Level;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Locates violations in versions, and has the compiler confirm those of the built-in rules. */
final class VersionFindings {
    private final Sources sources;
    private final Locator locator;

    VersionFindings(Sources sources) {
        this.sources = sources;
        this.locator = new Locator(sources);
    }

    Finding located(Violation violation) {
        return Findings.worded(violation, violation.level(), violation.message(), locationsOf(violation));
    }

    /** Nothing if the compiler has no complaint about any of the matched lines in the newest version. */
    Optional<Finding> confirmed(Violation violation) {
        List<Location> locations = locationsOf(violation);
        List<Problem> problems = locations.stream()
                .flatMap(location -> problemsAt(location).stream())
                .toList();
        if (problems.stream().anyMatch(problem -> problem.providers().isEmpty())) {
            return Optional.of(Findings.worded(violation, violation.level(), violation.message(), locations));
        }
        return problems.isEmpty()
                ? Optional.empty()
                : Optional.of(Findings.worded(
                        violation,
                        Level.WARNING,
                        violation.message() + ", as far as can be told without the libraries",
                        locations));
    }

    private List<Location> locationsOf(Violation violation) {
        String newest = violation.versions().get(violation.versions().size() - 1);
        return locator.locateAll(List.of(newest), violation.elements());
    }

    /** Names of absent types are on many lines, and confirm nothing. */
    private List<Problem> problemsAt(Location location) {
        Snapshot snapshot = sources.snapshot(location.version());
        Map<String, CompiledFile> compiled = CompiledFile.of(
                List.of(snapshot.file(location.path())),
                snapshot,
                sources.caches().problems());
        return Objects.requireNonNull(compiled.get(location.path())).problems().stream()
                .filter(problem -> problem.line() == location.line() && problem.kind() != Problem.Kind.NAME)
                .toList();
    }
}
