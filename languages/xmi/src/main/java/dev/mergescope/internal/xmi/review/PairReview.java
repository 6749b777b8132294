package dev.mergescope.internal.xmi.review;

import dev.mergescope.Conflict;
import dev.mergescope.Location;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.xmi.defects.Defect;
import dev.mergescope.internal.xmi.extract.DerivedRules;
import dev.mergescope.internal.xmi.merge.MergeWording;
import dev.mergescope.internal.xmi.merge.PositionShifts;
import dev.mergescope.internal.xmi.workspace.Checkout;
import dev.mergescope.internal.xmi.workspace.LocatedElement;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Joins what is new in git's merge of a pair with what the merge of its models shows. The models tell who deletes what,
 * also where git would stop. Where git would not, the merged files have the last word.
 *
 * @param stops the paths at which git would stop
 */
record PairReview(CheckContext context, Checkout checkout, ElementLocator locator, Pair pair, Set<String> stops) {
    private static final Set<String> ON_LINKS = Set.of(
            Defect.DANGLING_REFERENCE,
            Defect.MISSING_PROJECT,
            Defect.STALE_LINK,
            Defect.MISSING_FOLDER,
            PositionShifts.RULE);

    /** The validator's findings have their words already. */
    private List<MergeViolation> word(List<MergeFinding> inMergedFiles) {
        List<MergeViolation> worded = new ArrayList<>();
        if (inMergedFiles.isEmpty()) {
            return worded;
        }
        String merged = pair.results().get(0);
        MatchReview review = new MatchReview(checkout, merged);
        MergeWording wording = new MergeWording(checkout.readings(), checkout.goTo(merged), context.phrases(), pair);
        for (MergeFinding finding : inMergedFiles) {
            MergeViolation found = (MergeViolation) finding;
            Violation match = MatchReview.matchOf(found);
            if (!found.locations().isEmpty()) {
                Stream.of(found)
                        .filter(fault -> context.rules().usesBuiltIn(fault.rule()))
                        .forEach(worded::add);
            } else if (context.rules().isOwn(found)) {
                worded.add(MergeWording.inMerges(review.located(match, wording::locate), found.merges(), found.own()));
            } else if (found.own() || !found.rule().equals(Defect.MISSING_PROJECT)) {
                review.review(match)
                        .ifPresent(
                                reviewed -> worded.add(wording.of(reviewed.defect(), reviewed.match(), found.own())));
            }
        }
        // A link that has shifted may well lead to the wrong class too.
        Set<Location> shifted = worded.stream()
                .filter(found -> found.rule().equals(PositionShifts.RULE))
                .map(found -> found.locations().get(0))
                .collect(Collectors.toSet());
        worded.removeIf(found -> found.rule().equals(Defect.WRONG_TYPE)
                && shifted.contains(found.locations().get(0)));
        return worded;
    }

    List<MergeFinding> join(List<MergeFinding> ofModels, List<MergeFinding> inMergedFiles) {
        List<MergeViolation> ofFiles = word(inMergedFiles);
        Set<MergeViolation> untold = new LinkedHashSet<>(ofFiles);
        List<MergeFinding> joined = new ArrayList<>();
        for (MergeFinding finding : ofModels) {
            if (finding instanceof Conflict conflict) {
                judge(conflict, ofFiles, untold).ifPresent(joined::add);
            } else if (stands((MergeViolation) finding, ofFiles, untold)) {
                joined.add(finding);
            }
        }
        joined.addAll(untold);
        return joined;
    }

    private Optional<MergeFinding> judge(Conflict conflict, List<MergeViolation> ofFiles, Set<MergeViolation> untold) {
        Optional<LocatedElement> gone = locator.exact(conflict.merges().get(0).base(), conflict.node());
        // Without an identifier, the graph takes a new name or value for a deletion.
        boolean surelyDeleted = gone.map(element -> element.item().canMove()).orElse(true);
        List<MergeViolation> lostLinks = ofFiles.stream()
                .filter(found -> !found.own()
                        && ON_LINKS.contains(found.rule())
                        && conflict.insertion() instanceof Conflict.NewEdge added
                        && (conflict.locations().indexOf(found.locations().get(0)) == 0
                                || (added.edge().target().equals(conflict.node())
                                        && found.elements()
                                                .contains(added.edge().source()))))
                .toList();
        if (!lostLinks.isEmpty()) {
            // A deletion is located in the base.
            if (conflict.level() == Level.ERROR
                    && (surelyDeleted
                            || lostLinks.stream()
                                    .allMatch(found -> found.locations()
                                            .get(found.locations().size() - 1)
                                            .version()
                                            .equals(pair.base())))) {
                lostLinks.forEach(untold::remove);
                return Optional.of(conflict);
            }
            Optional<MergeViolation> first =
                    lostLinks.stream().filter(untold::contains).findFirst();
            first.ifPresent(untold::remove);
            return first.map(found ->
                    Findings.worded(conflict, found.level(), found.message(), conflict.merges(), found.locations()));
        }
        boolean stands = !isMerged(conflict)
                || (surelyDeleted
                        && (conflict.level() == Level.ERROR
                                ? keepsLostLink(conflict)
                                : gone.filter(old -> isHarmlessNewType(conflict, old))
                                        .isEmpty()));
        return stands ? Optional.of(conflict) : Optional.empty();
    }

    /** Without a metamodel, an attribute is known for a reference by the elements that it names, and the merge may have none left. */
    private boolean keepsLostLink(Conflict conflict) {
        String merged = pair.results().get(0);
        locator.look(merged, ConflictReview.ids(conflict));
        return conflict.insertion() instanceof Conflict.NewEdge added
                && locator.lookup(merged, conflict.node()).candidates().isEmpty()
                && added.edge().target().equals(conflict.node())
                && locator.exact(merged, added.edge().source())
                        .filter(source ->
                                !source.item().valuesOf(added.edge().type()).isEmpty())
                        .isPresent();
    }

    /** Whether a new type fits is known from a metamodel, and for the tools whose references take any element. */
    private boolean isHarmlessNewType(Conflict conflict, LocatedElement old) {
        boolean inherits = conflict.insertion() instanceof Conflict.NewEdge added
                && Set.of("general", "contract").contains(added.edge().type());
        return !inherits
                && (old.item().eClass != null || old.item().handle.type().matches("(archimate|bpmn|uml):.*"))
                && pair.sides().stream()
                        .allMatch(side -> locator.counterpart(side, old).isPresent());
    }

    private boolean stands(MergeViolation found, List<MergeViolation> ofFiles, Set<MergeViolation> untold) {
        String attribute = found.attribute();
        if (attribute != null) {
            // Git can merge two edits of a long text, but keeps two new values side by side.
            return !isMerged(found)
                    || locator.exact(
                                    found.merges().get(0).base(),
                                    found.elements().get(0))
                            .filter(before -> before.item().valuesOf(attribute).isEmpty()
                                    && before.item().targetsOf(attribute).isEmpty())
                            .isPresent();
        }
        List<MergeViolation> there = ofFiles.stream()
                .filter(other -> !other.own() && !Collections.disjoint(other.locations(), found.locations()))
                .toList();
        if (DerivedRules.isDerived(found.rule())) {
            return !isMerged(found)
                    && there.stream().noneMatch(other -> other.rule().equals(found.rule()));
        }
        // In text, an element in two containers is there twice, and folders that contain each other are gone.
        List<MergeViolation> misplaced = there.stream()
                .filter(other -> List.of(MatchReview.DUPLICATE_ID, Defect.MISSING_FOLDER, found.rule())
                        .contains(other.rule()))
                .toList();
        misplaced.forEach(untold::remove);
        return !found.rule().equals(ModelMergeReview.TWO_CONTAINERS) || !isMerged(found) || !misplaced.isEmpty();
    }

    /** Whether git merges the finding's files by itself. */
    private boolean isMerged(MergeFinding finding) {
        return !finding.locations().isEmpty()
                && finding.locations().stream().noneMatch(place -> stops.contains(place.path()));
    }
}
