package dev.mergescope.internal.xmi.review;

import dev.mergescope.Finding;
import dev.mergescope.Version;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.Candidates;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.Gap;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.internal.xmi.defects.Defect;
import dev.mergescope.internal.xmi.extract.Notes;
import dev.mergescope.internal.xmi.merge.Gaps;
import dev.mergescope.internal.xmi.workspace.Checkout;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words what the rules match in the checked versions, each for the newest version that has it. */
record VersionReview(CheckContext context, Candidates candidates, Checkout checkout) {
    Verdict verdict() {
        List<Violation> matches = candidates.findings().stream()
                .filter(Violation.class::isInstance)
                .map(Violation.class::cast)
                .toList();
        Map<String, List<Violation>> byNewest = matches.stream()
                .collect(Collectors.groupingBy(
                        found -> found.versions().get(found.versions().size() - 1)));
        IdentityHashMap<Violation, Violation> worded = new IdentityHashMap<>();
        Map<String, List<Defect>> defectsByPath = new TreeMap<>();
        Map<List<Object>, Violation> unstored = new LinkedHashMap<>();
        Set<Gap> gaps = new LinkedHashSet<>();
        String previous = null;
        for (Version checked : candidates.versions()) {
            String version = checked.name();
            for (String path : previous == null ? checkout.paths(version) : checkout.affected(previous, version)) {
                List<Defect> defects = Defect.in(checkout, List.of(path));
                defectsByPath.compute(path, (key, old) -> defects.isEmpty() ? null : defects);
                gaps.addAll(Gaps.remarks(defects));
            }
            MatchReview review = new MatchReview(checkout, version);
            byNewest.getOrDefault(version, List.of()).stream()
                    .filter(found -> !context.rules().isOwn(found))
                    .forEach(found ->
                            review.review(found).ifPresent(reviewed -> worded.put(found, review.worded(reviewed))));
            if (!new Notes(context.notes()).storesDefects()) {
                defectsByPath.values().stream()
                        .flatMap(List::stream)
                        .forEach(defect -> addUnstored(defect, version, review, unstored));
            }
            previous = version;
        }
        byNewest.forEach((version, found) -> {
            List<Violation> own = found.stream().filter(context.rules()::isOwn).toList();
            if (!own.isEmpty()) {
                MatchReview review = new MatchReview(checkout, version);
                own.forEach(match -> worded.put(match, review.located(match, element -> element.in(version))));
            }
        });
        List<Finding> findings = new ArrayList<>(matches.stream()
                .flatMap(found -> Stream.ofNullable(worded.get(found)))
                .toList());
        findings.addAll(unstored.values());
        return new Verdict(findings, List.of(), List.copyOf(gaps));
    }

    /** A store that an earlier release began has no nodes for defects, so they are taken from the files. */
    private void addUnstored(Defect defect, String version, MatchReview review, Map<List<Object>, Violation> found) {
        if (defect.absent().isEmpty() && context.rules().usesBuiltInOnVersions(defect.rule())) {
            Violation match = defect.asMatch(checkout.goTo(version).workspace(), defect.level(), new ArrayList<>());
            found.compute(List.of(match.rule(), match.elements()), (key, earlier) -> {
                match.versions().addAll(earlier == null ? List.of() : earlier.versions());
                match.versions().remove(version);
                match.versions().add(version);
                return review.worded(new MatchReview.Reviewed(match, defect));
            });
        }
    }
}
