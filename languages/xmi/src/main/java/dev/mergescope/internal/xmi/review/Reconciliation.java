package dev.mergescope.internal.xmi.review;

import dev.mergescope.Conflict;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.xmi.extract.Notes;
import dev.mergescope.internal.xmi.merge.Examination;
import dev.mergescope.internal.xmi.merge.Examination.Blamed;
import dev.mergescope.internal.xmi.validate.Fault;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Joins the graph's findings on a pair with the faults of git's merge. The graph knows who deletes what, also where git
 * would stop. Where git would not, the merged files have the last word.
 */
final class Reconciliation {
    private final Examination examination;
    private final ElementLocator locator;
    private final Notes notes;
    private final Set<Blamed> told = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<Location, List<Blamed>> byPlace = new HashMap<>();

    Reconciliation(Examination examination, ElementLocator locator, Notes notes) {
        this.examination = examination;
        this.locator = locator;
        this.notes = notes;
        examination
                .faults()
                .forEach(fault -> fault.places()
                        .forEach(place -> byPlace.computeIfAbsent(place, key -> new ArrayList<>())
                                .add(fault)));
    }

    /** {@code findings} are those of built-in rules. */
    List<MergeFinding> join(List<MergeFinding> findings) {
        List<MergeFinding> joined = new ArrayList<>();
        for (MergeFinding finding : findings) {
            (finding instanceof Conflict conflict ? judge(conflict) : judge((MergeViolation) finding))
                    .ifPresent(joined::add);
        }
        examination.faults().stream()
                .filter(fault -> !told.contains(fault))
                .forEach(fault -> joined.add(fault.finding()));
        return joined;
    }

    private Optional<MergeFinding> judge(Conflict conflict) {
        // Without an identifier, the graph takes a new name or value for a deletion.
        boolean surelyDeleted = locator.exact(conflict.merges().get(0).base(), conflict.node())
                .map(gone -> gone.item().canMove())
                .orElse(true);
        List<Blamed> lostLinks = faultsAt(conflict.locations().stream().limit(1))
                .filter(fault -> conflict.insertion() instanceof Conflict.NewEdge
                        && (fault.fault().basis() instanceof Fault.Link
                                || fault.fault().basis() instanceof Fault.InFile))
                .toList();
        if (!lostLinks.isEmpty()
                && conflict.level() == Level.ERROR
                && (surelyDeleted || lostLinks.stream().allMatch(Blamed::fromDeletion))) {
            told.addAll(lostLinks);
            return Optional.of(conflict);
        }
        if (!lostLinks.isEmpty()) {
            return lostLinks.stream()
                    .filter(fault -> !told.contains(fault))
                    .findFirst()
                    .map(fault -> inWordsOf(fault, conflict));
        }
        if (!examination.settles(conflict.locations()) || conflict.locations().isEmpty()) {
            return Optional.of(conflict);
        }
        // The merge loads, although it may undo a deletion.
        return surelyDeleted && conflict.level() != Level.ERROR && !isHarmlessNewType(conflict)
                ? Optional.of(conflict)
                : Optional.empty();
    }

    /** Whether a new type fits is known from a metamodel, and for the tools whose references take any element. */
    private boolean isHarmlessNewType(Conflict conflict) {
        Merge merge = conflict.merges().get(0);
        boolean inherits = conflict.insertion() instanceof Conflict.NewEdge added
                && Set.of("general", "contract").contains(added.edge().type());
        return !inherits
                && locator.exact(merge.base(), conflict.node())
                        .filter(old -> old.item().eClass != null
                                || old.item().handle.type().matches("(archimate|bpmn|uml):.*"))
                        .filter(old -> Pair.sidesOf(merge).stream()
                                .allMatch(side -> locator.counterpart(side, old).isPresent()))
                        .isPresent();
    }

    private MergeFinding inWordsOf(Blamed fault, Conflict conflict) {
        told.add(fault);
        return Findings.worded(
                conflict,
                fault.finding().level(),
                fault.finding().message(),
                conflict.merges(),
                fault.finding().locations());
    }

    private Optional<MergeFinding> judge(MergeViolation violation) {
        List<Blamed> there = faultsAt(violation.locations().stream()).toList();
        boolean settled = examination.settles(violation.locations());
        if (violation.attribute() != null) {
            return settled && !isAddedByBoth(violation, violation.attribute())
                    ? Optional.empty()
                    : Optional.of(violation);
        }
        if (notes.isDerivedRule(violation.rule())) {
            return settled
                            || there.stream()
                                    .anyMatch(fault -> fault.fault().rule().equals(violation.rule()))
                    ? Optional.empty()
                    : Optional.of(violation);
        }
        boolean twoContainers = violation.rule().equals(RuleReview.TWO_CONTAINERS);
        List<Blamed> misplaced = twoContainers
                        || violation.rule().equals(DuplicateAdditions.RULE)
                        || violation.rule().equals(RuleReview.CYCLE)
                ? there.stream()
                        .filter(fault -> fault.fault().basis() instanceof Fault.Twin
                                || fault.fault().basis() instanceof Fault.InFile)
                        .toList()
                : List.of();
        told.addAll(misplaced);
        return twoContainers && settled && misplaced.isEmpty() ? Optional.empty() : Optional.of(violation);
    }

    /** Git can merge two edits of a long text, but keeps two new values side by side. */
    private boolean isAddedByBoth(MergeViolation clash, String attribute) {
        return clash.locations().isEmpty()
                || locator.exact(clash.merges().get(0).base(), clash.elements().get(0))
                        .filter(before -> before.item().valuesOf(attribute).isEmpty()
                                && before.item().targetsOf(attribute).isEmpty())
                        .isPresent();
    }

    private Stream<Blamed> faultsAt(Stream<Location> locations) {
        return locations.flatMap(location -> byPlace.getOrDefault(location, List.of()).stream());
    }
}
