package dev.mergescope.internal.xmi.merge;

import dev.mergescope.internal.git.merge.MergedTree;
import dev.mergescope.internal.git.merge.TextConflict;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.validate.Fault;
import dev.mergescope.internal.xmi.validate.LoadRule;
import dev.mergescope.internal.xmi.validate.Survey;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import dev.mergescope.internal.xmi.workspace.Readings;
import dev.mergescope.internal.xmi.workspace.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads git's merge of a pair. Where git would stop, only a fault counts that is there whichever side is taken. */
public record MergeLoader(Readings readings, Survey survey, Phrases phrases) {

    public Examination examine(Pair pair) {
        MergedTree tree = pair.tree().get();
        SideFiles sides = new SideFiles(readings, pair, tree);
        Set<String> open = tree.conflicts().stream()
                .filter(TextConflict::leavesContentOpen)
                .flatMap(conflict ->
                        Stream.of(conflict.left().path(), conflict.right().path()))
                .filter(ModelPaths::mayMatter)
                .collect(Collectors.toCollection(HashSet::new));
        boolean stops = !open.isEmpty();
        List<Fault> faults = faultsOf(pair, tree, tree.favouringLeft(), sides, open);
        Set<Fault.Absent> absent =
                faults.stream().flatMap(fault -> fault.absent().stream()).collect(Collectors.toSet());
        faults = notOn(pair.left(), faults);
        if (stops && !faults.isEmpty()) {
            Set<List<Object>> otherwise = faultsOf(pair, tree, tree.favouringRight(), sides, open).stream()
                    .map(MergeLoader::place)
                    .collect(Collectors.toSet());
            faults = faults.stream()
                    .filter(fault -> otherwise.contains(place(fault)))
                    .toList();
        }
        faults = notOn(pair.right(), faults);
        for (String side : List.of(pair.right(), pair.left())) {
            faults = notAbsentOn(side, faults);
        }
        return new Examination(
                new MergeWording(pair, sides, survey, phrases).of(withoutConsequences(faults)), open, absent);
    }

    private static List<Object> place(Fault fault) {
        return List.of(fault.at().file().path, fault.identity());
    }

    /** Those of the files that the right side can affect. What cannot be read joins the open paths. */
    private List<Fault> faultsOf(
            Pair pair, MergedTree tree, Map<String, @Nullable String> blobs, SideFiles sides, Set<String> open) {
        Workspace left = survey.goTo(pair.left());
        MergedFiles merged = MergedFiles.of(pair, tree, blobs, readings, left);
        List<Fault> faults = new ArrayList<>();
        merged.malformed().forEach((path, reason) -> {
            if (!open.contains(path)
                    && pair.sides().stream()
                            .allMatch(side ->
                                    sides.of(side, path, MetamodelSet.NONE).isPresent())) {
                ModelFile file = sides.of(pair.left(), path, MetamodelSet.NONE).orElseThrow();
                file.document.roots.stream()
                        .limit(1)
                        .forEach(root -> faults.add(Fault.of(
                                LoadRule.MALFORMED_MERGE,
                                new Placed(file, root),
                                "",
                                new Fault.InFile(path),
                                element -> "git merges " + path + " without stopping, but the result " + reason)));
            }
        });
        open.addAll(merged.unknown());
        PositionShifts shifts = new PositionShifts(survey.links(), sides, pair);
        GuessedLinks guesses = new GuessedLinks(sides, pair);
        faults.addAll(survey.with(
                merged.documents(),
                files -> files.stream()
                        .flatMap(file -> Stream.of(shifts.in(file), guesses.lostIn(file), survey.faultsOf(file)))
                        .flatMap(List::stream)
                        .filter(fault ->
                                fault.absent().isEmpty() || merged.unknown().isEmpty())
                        .toList()));
        return faults;
    }

    private List<Fault> notOn(String side, List<Fault> faults) {
        if (faults.isEmpty()) {
            return faults;
        }
        Workspace workspace = survey.goTo(side);
        Map<ModelFile, Set<List<String>>> known = new HashMap<>();
        return faults.stream()
                .filter(fault -> fault.at().filesIn(workspace).stream()
                        .noneMatch(file -> known.computeIfAbsent(
                                        file,
                                        key -> survey.faultsOf(file).stream()
                                                .map(Fault::identity)
                                                .collect(Collectors.toSet()))
                                .contains(fault.identity())))
                .filter(fault -> fault.pathWithoutModel(workspace)
                        .filter(path -> readings.repository().mayHold(side, path))
                        .isEmpty())
                .toList();
    }

    /** A side that does without something anywhere expects the tool to have it. */
    private List<Fault> notAbsentOn(String side, List<Fault> faults) {
        if (faults.stream().allMatch(fault -> fault.absent().isEmpty())) {
            return faults;
        }
        survey.goTo(side);
        Set<String> absent = survey.faults()
                .flatMap(fault -> fault.absent().stream())
                .map(Fault.Absent::name)
                .collect(Collectors.toSet());
        return faults.stream()
                .filter(fault -> fault.absent()
                        .filter(missing -> absent.contains(missing.name()))
                        .isEmpty())
                .toList();
    }

    /** A link that has shifted may well lead to the wrong class too. */
    private static List<Fault> withoutConsequences(List<Fault> faults) {
        Set<Placed> shifted = faults.stream()
                .filter(fault -> fault.rule().equals(LoadRule.SHIFTED_LINK.ruleName()))
                .map(Fault::at)
                .collect(Collectors.toSet());
        return faults.stream()
                .filter(fault -> !fault.rule().equals(LoadRule.WRONG_TYPE.ruleName()) || !shifted.contains(fault.at()))
                .toList();
    }
}
