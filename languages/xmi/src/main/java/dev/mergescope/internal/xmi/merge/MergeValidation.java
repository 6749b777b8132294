package dev.mergescope.internal.xmi.merge;

import dev.mergescope.MergeFinding;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.merge.TextConflict;
import dev.mergescope.internal.kind.Gap;
import dev.mergescope.internal.kind.NewFaults;
import dev.mergescope.internal.kind.Outcome;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.xmi.defects.Defect;
import dev.mergescope.internal.xmi.defects.LinkDefects;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.workspace.Checkout;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import dev.mergescope.internal.xmi.workspace.Readings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Finds what no rule can see in git's merge by itself: text that the parser refuses, and references that lead to
 * something on the sides, but in the merge to something else or out of the repository.
 */
public record MergeValidation(Checkout checkout, Phrases phrases, Pair pair, List<TextConflict> conflicts) {
    private static final String MALFORMED_MERGE = "malformed-merge";

    /** The rules whose findings come from here alone. */
    public static final List<String> RULES = List.of(
            MALFORMED_MERGE,
            PositionShifts.RULE,
            "unknown-namespace",
            "uml-profile-not-applied",
            "sirius-unknown-domain-class");

    public Outcome outcome() {
        Readings readings = checkout.readings();
        String merged = pair.results().get(0);
        String start = pair.isLanding() ? pair.left() : pair.base();
        List<FileChange> changes = readings.changes(start, merged);
        Set<String> affected = new TreeSet<>(checkout.affected(start, merged));
        List<Defect> defects = Defect.in(checkout, affected);

        List<Defect> faults = new ArrayList<>();
        List<Defect> doubtful = new ArrayList<>();
        sortOutAbsent(affected, defects, faults, doubtful);
        faults.addAll(shiftedLinks(affected));
        faults.addAll(leftBehind());
        List<String> reasons = new ArrayList<>();
        for (FileChange change : changes) {
            readings.whyUnreadable(change).ifPresent(reason -> addMalformed(change.path(), reason, faults, reasons));
        }
        for (String side : pair.isLanding() ? List.of(pair.right()) : pair.sides()) {
            readings.changes(pair.base(), side)
                    .forEach(change -> readings.whyUnreadable(change)
                            .ifPresent(reason ->
                                    reasons.add(0, change.path() + " in " + phrases.side(side) + " " + reason)));
        }

        Set<String> changed = changes.stream().map(FileChange::path).collect(Collectors.toSet());
        List<Gap> gaps = new ArrayList<>(Gaps.ofChange(checkout, merged, changed, defects, doubtful));
        gaps.addAll(Gaps.remarks(defects));
        Links links = checkout.goTo(merged);
        MergeWording wording = new MergeWording(readings, links, phrases, pair);
        List<MergeFinding> findings = faults.stream()
                .<MergeFinding>map(
                        fault -> wording.of(fault, fault.asMatch(links.workspace(), fault.level(), List.of()), false))
                .toList();
        return reasons.isEmpty()
                ? new Outcome.Checked(findings, gaps)
                : new Outcome.NotChecked(reasons.get(0), findings, gaps);
    }

    /** A side that does without something anywhere expects the tool to have it. */
    private void sortOutAbsent(Set<String> affected, List<Defect> merged, List<Defect> faults, List<Defect> doubtful) {
        String result = pair.results().get(0);
        Set<String> absent = absentNames(merged);
        Map<String, Boolean> isOwn = new NewFaults<String>(
                        commit -> commit.equals(result) ? absent : absentIn(commit, affected, absent), name -> name)
                .in(pair).stream().collect(Collectors.toMap(NewFaults.NewFault::fault, NewFaults.NewFault::own));
        for (Defect defect : merged) {
            Boolean own =
                    defect.absent().map(lacked -> isOwn.get(lacked.name())).orElse(null);
            if (Boolean.TRUE.equals(own) && isDoubtful(defect)) {
                doubtful.add(defect);
            } else if (Boolean.FALSE.equals(own) && !defect.mayLeadToOtherFile(checkout, result)) {
                faults.add(defect);
            }
        }
    }

    private static boolean isDoubtful(Defect defect) {
        return defect.absent().orElseThrow().kind() != Defect.Absent.Kind.METAMODEL
                && defect.link()
                        .filter(link -> link.file().matches("(pathmap|https?):.*"))
                        .isEmpty();
    }

    /** The affected files mostly have all that is asked about, which spares a look at the others. */
    private Set<String> absentIn(String commit, Set<String> affected, Set<String> asked) {
        checkout.goTo(commit);
        Set<String> names = absentNames(Defect.in(checkout, affected));
        return names.containsAll(asked) || !pair.sides().contains(commit)
                ? names
                : absentNames(Defect.in(checkout, checkout.paths(commit)));
    }

    private static Set<String> absentNames(List<Defect> defects) {
        return defects.stream()
                .flatMap(defect -> defect.absent().stream())
                .map(Defect.Absent::name)
                .collect(Collectors.toSet());
    }

    /** A link can shift only between a side and the merge, so no side has such a fault. */
    private List<Defect> shiftedLinks(Set<String> paths) {
        Function<String, List<Defect>> shiftedIn = commit -> pair.sides().contains(commit)
                ? List.of()
                : new PositionShifts(checkout.readings(), checkout.goTo(commit), pair).in(paths);
        return new NewFaults<>(shiftedIn, Defect::detail)
                .in(pair).stream().map(NewFaults.NewFault::fault).toList();
    }

    /** Git offers to move a new file along with its folder. coArchi merges with JGit, which leaves it where it is. */
    private List<Defect> leftBehind() {
        List<Defect> defects = new ArrayList<>();
        for (TextConflict conflict : conflicts) {
            boolean ofLeft = conflict.kind() == TextConflict.Kind.LEFT_ADDS_TO_MOVED_FOLDER;
            String path = (ofLeft ? conflict.left() : conflict.right()).path();
            checkout.readings()
                    .fileIn(ofLeft ? pair.left() : pair.right(), path, MetamodelSet.NONE)
                    .filter(file -> !conflict.leavesContentOpen() && file.folderFile != null)
                    .ifPresent(file -> defects.add(LinkDefects.leftBehind(file)));
        }
        return defects;
    }

    /** Where git stops, what it would make of the file by taking one side does not count. */
    private void addMalformed(String path, String reason, List<Defect> faults, List<String> reasons) {
        if (pair.isFastForward()
                || conflicts.stream()
                        .anyMatch(conflict -> conflict.left().path().equals(path))) {
            return;
        }
        List<ModelFile> sides = pair.sides().stream()
                .flatMap(side -> checkout.readings().fileIn(side, pair, path, MetamodelSet.NONE).stream())
                .filter(file -> !file.document.roots.isEmpty())
                .toList();
        if (sides.size() == 2 && reason.startsWith("is malformed")) {
            Placed root = Placed.rootOf(sides.get(0));
            faults.add(Defect.of(
                    MALFORMED_MERGE, root, "", "git merges " + path + " without stopping, but the result " + reason));
        } else {
            reasons.add(path + " " + reason);
        }
    }
}
