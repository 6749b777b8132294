package dev.mergescope.internal.java.review;

import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Violation;
import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.judge.CompiledFile;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.kind.Findings;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Locates violations in versions, and has the compiler confirm those of the built-in rules. */
record VersionFindings(Sources sources) {
    Finding located(Violation violation) {
        return Findings.worded(violation, violation.level(), violation.message(), locationsOf(violation));
    }

    /** Nothing unless a matched line of the newest version has an error that nothing absent could explain. */
    Optional<Finding> confirmed(Violation violation) {
        return locationsOf(violation).stream().anyMatch(this::hasErrorAt)
                ? Optional.of(
                        Findings.worded(violation, violation.level(), withLabels(violation), locationsOf(violation)))
                : Optional.empty();
    }

    /** The longest id comes first, since one may start with another. */
    private static String withLabels(Violation violation) {
        List<String> members = violation.match().values().stream()
                .filter(id -> id.contains("#"))
                .sorted(Comparator.comparing(String::length).reversed())
                .toList();
        String message = violation.message();
        for (String id : members) {
            message = message.contains(id) ? message.replace(id, Ids.label(id)) : message;
        }
        return message;
    }

    private List<Location> locationsOf(Violation violation) {
        String newest = violation.versions().get(violation.versions().size() - 1);
        return new Locator(sources).locateAll(List.of(newest), violation.elements());
    }

    /** Names of absent types are on many lines, and confirm nothing. */
    private boolean hasErrorAt(Location location) {
        Snapshot snapshot = sources.snapshot(location.version());
        CompiledFile compiled =
                CompiledFile.of(snapshot.file(location.path()), snapshot, sources.caches().problemsAlone);
        return compiled.problems().stream()
                .filter(problem ->
                        problem.line() == location.line() && problem.providers().isEmpty())
                .filter(problem -> problem.kind() != Problem.Kind.NAME && problem.kind() != Problem.Kind.IMPORT)
                .anyMatch(problem -> compiled.isUpheld(problem, sources.caches().javac));
    }
}
