package dev.mergescope.internal.report;

import dev.mergescope.Location;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.Phrases;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Sums up what versions have by themselves, where that is much: a line for the trunk, and one for what each other adds to it. */
record VersionSummaries(Report report, Wording wording, List<Violation> violations) {
    List<Synopsis.Entry> entries() {
        Map<String, List<Violation>> byVersion = new LinkedHashMap<>();
        for (Violation violation : violations) {
            violation
                    .versions()
                    .forEach(name -> byVersion
                            .computeIfAbsent(name, key -> new ArrayList<>())
                            .add(violation));
        }
        Optional<String> trunk =
                byVersion.keySet().stream().filter(wording::isTrunk).findFirst();
        List<Violation> ofTrunk = trunk.map(byVersion::get).orElse(List.of());
        List<Synopsis.Entry> entries = new ArrayList<>();
        trunk.ifPresent(name -> entries.add(entryOf(List.of(name), ofTrunk, " already")));

        Set<Violation> told = Collections.newSetFromMap(new IdentityHashMap<>());
        told.addAll(ofTrunk);
        Map<List<Violation>, List<String>> alike = new LinkedHashMap<>();
        byVersion.forEach((version, its) -> alike.computeIfAbsent(
                        its.stream().filter(Predicate.not(told::contains)).toList(), key -> new ArrayList<>())
                .add(version));
        alike.remove(List.of());
        String contrast =
                trunk.map(name -> " that " + report.label(name) + " lacks").orElse(" already");
        // A few faults are news, while many tell of a branch that has been apart for long.
        alike.entrySet().stream()
                .sorted(Comparator.comparing(group -> group.getKey().size()))
                .forEach(group -> entries.add(entryOf(group.getValue(), group.getKey(), contrast)));
        return entries;
    }

    /** The example is of the largest cause at the worst level. */
    private Synopsis.Entry entryOf(List<String> versions, List<Violation> findings, String contrast) {
        CauseCounts causes = new CauseCounts(report);
        Violation example = Collections.max(
                causes.firstOfEach(findings),
                Comparator.comparing(Violation::level).thenComparing(causes::countBehind));
        long files = findings.stream()
                .flatMap(finding -> finding.locations().stream().limit(1))
                .map(Location::path)
                .distinct()
                .count();
        return new Synopsis.Entry(
                example.level(),
                wording.versions(versions),
                Wording.countByLevel(findings)
                        + (files > 1 ? " in " + Phrases.count(files, "file") : "")
                        + contrast
                        + (findings.size() > 1 ? ", such as: " : ": ")
                        + Wording.placed(example));
    }
}
