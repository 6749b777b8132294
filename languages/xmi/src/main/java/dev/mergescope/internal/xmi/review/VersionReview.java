package dev.mergescope.internal.xmi.review;

import dev.mergescope.Version;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.former.Candidates;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.validate.Fault;
import dev.mergescope.internal.xmi.validate.LoadRule;
import dev.mergescope.internal.xmi.validate.Survey;
import dev.mergescope.internal.xmi.workspace.LocatedElement;
import dev.mergescope.internal.xmi.workspace.Workspace;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Loads each of the checked versions, and tells of each fault once, with the versions that have it. */
record VersionReview(Candidates candidates, Survey survey, Consumer<Fault.Absent> onAbsent) {
    /** A fault is worded for the newest version that has it. */
    List<Violation> violations() {
        Map<List<Object>, Violation> found = new LinkedHashMap<>();
        List<Version> newestFirst = new ArrayList<>(candidates.versions());
        Collections.reverse(newestFirst);
        for (Version version : newestFirst) {
            Workspace workspace = survey.goTo(version.name());
            Map<String, Boolean> held = new HashMap<>();
            Predicate<String> mayHold = path ->
                    held.computeIfAbsent(path, key -> candidates.repository().mayHold(version.name(), path));
            survey.faults().filter(fault -> counts(fault, mayHold)).forEach(fault -> {
                List<String> elements = fault.elements(workspace);
                List<String> versions = found.computeIfAbsent(
                                List.of(fault.rule(), elements), key -> worded(fault, elements, version.name()))
                        .versions();
                if (versions.isEmpty() || !versions.get(versions.size() - 1).equals(version.name())) {
                    versions.add(version.name());
                }
            });
        }
        found.values().forEach(violation -> Collections.reverse(violation.versions()));
        return List.copyOf(found.values());
    }

    /** A file under {@code ../} is in a neighbouring project, unless the repository has its folder. */
    private boolean counts(Fault fault, Predicate<String> mayHold) {
        Optional<String> path = fault.pathWithoutModel(survey.workspace());
        boolean nearby = fault.rule().equals(LoadRule.MISSING_PROJECT.ruleName())
                && path.map(ModelPaths::folder)
                        .filter(folder -> folder.isEmpty() || mayHold.test(folder.substring(0, folder.length() - 1)))
                        .isPresent();
        if (fault.absent().isPresent() && !nearby) {
            onAbsent.accept(fault.absent().get());
            return false;
        }
        return candidates.rules().usesBuiltInOnVersions(fault.rule())
                && path.filter(mayHold).isEmpty();
    }

    private Violation worded(Fault fault, List<String> elements, String version) {
        Workspace workspace = survey.workspace();
        LocatedElement element = LocatedElement.of(version, workspace, fault.at());
        Optional<LocatedElement> other = fault.other().map(placed -> LocatedElement.of(version, workspace, placed));
        return new Violation(
                fault.rule(),
                fault.absent().isPresent() ? Level.WARNING : fault.level(),
                fault.sentence()
                        .apply(
                                element.phrase(),
                                other.map(LocatedElement::phrase).orElse("")),
                elements,
                fault.match(workspace),
                new ArrayList<>(),
                Stream.concat(Stream.of(element), other.stream())
                        .map(LocatedElement::location)
                        .toList());
    }
}
