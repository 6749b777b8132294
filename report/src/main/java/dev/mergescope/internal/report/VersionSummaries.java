package dev.mergescope.internal.report;

import dev.mergescope.Location;
import dev.mergescope.Version;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Sums up what versions have by themselves, where that is much: a line for the trunk, and one for what each other adds to it. */
record VersionSummaries(Report report, Wording wording, List<Violation> violations) {
    private static final int MOST_LINES = 20;

    /** A sentence about some versions. */
    record Line(Level level, String versions, String sentence) {}

    List<Line> lines() {
        if (violations.isEmpty()) {
            return List.of();
        }
        Map<String, List<Violation>> byVersion = new LinkedHashMap<>();
        violations.forEach(violation -> violation
                .versions()
                .forEach(version -> byVersion
                        .computeIfAbsent(version, key -> new ArrayList<>())
                        .add(violation)));
        Optional<String> trunk = report.versions().stream()
                .map(Version::name)
                .filter(wording::isTrunk)
                .filter(byVersion::containsKey)
                .findFirst();
        List<Line> lines = new ArrayList<>();
        trunk.ifPresent(
                name -> lines.add(lineOf(List.of(name), Objects.requireNonNull(byVersion.get(name)), " already")));
        Set<Violation> ofTrunk = Collections.newSetFromMap(new IdentityHashMap<>());
        trunk.map(byVersion::get).ifPresent(ofTrunk::addAll);
        Map<List<Violation>, List<String>> alike = new LinkedHashMap<>();
        byVersion.forEach((version, its) -> alike.computeIfAbsent(
                        its.stream()
                                .filter(violation -> !ofTrunk.contains(violation))
                                .toList(),
                        key -> new ArrayList<>())
                .add(version));
        alike.remove(List.of());
        String contrast =
                trunk.map(name -> " that " + report.label(name) + " lacks").orElse(" already");
        // A few faults are news, while many tell of a branch that has been apart for long.
        List<Map.Entry<List<Violation>, List<String>>> others = alike.entrySet().stream()
                .sorted(Comparator.comparing(group -> group.getKey().size()))
                .toList();
        others.stream()
                .limit(MOST_LINES)
                .forEach(group -> lines.add(lineOf(group.getValue(), group.getKey(), contrast)));
        List<Map.Entry<List<Violation>, List<String>>> rest =
                others.stream().skip(MOST_LINES).toList();
        if (!rest.isEmpty()) {
            Set<Violation> theirs = Collections.newSetFromMap(new IdentityHashMap<>());
            rest.forEach(group -> theirs.addAll(group.getKey()));
            lines.add(lineOf(
                    rest.stream().flatMap(group -> group.getValue().stream()).toList(),
                    violations.stream().filter(theirs::contains).toList(),
                    contrast));
        }
        return lines;
    }

    /** The example is of the largest cause at the worst level. */
    private Line lineOf(List<String> versions, List<Violation> findings, String contrast) {
        CauseCounts causes = new CauseCounts(report);
        Violation example = Collections.max(
                causes.firstOfEach(findings),
                Comparator.comparing(Violation::level).thenComparing(causes::countBehind));
        Map<Level, Long> counts = findings.stream()
                .collect(Collectors.groupingBy(
                        Violation::level,
                        () -> new TreeMap<Level, Long>(Comparator.reverseOrder()),
                        Collectors.counting()));
        String amount = Phrases.listed(counts.entrySet().stream()
                .map(count -> Phrases.count(count.getValue(), count.getKey().toString()))
                .toList());
        long files = findings.stream()
                .flatMap(finding -> finding.locations().stream().limit(1))
                .map(Location::path)
                .distinct()
                .count();
        return new Line(
                example.level(),
                wording.versions(versions),
                amount
                        + (files > 1 ? " in " + Phrases.count(files, "file") : "")
                        + contrast
                        + (findings.size() > 1 ? ", such as: " : ": ")
                        + wording.sentence(example));
    }
}
