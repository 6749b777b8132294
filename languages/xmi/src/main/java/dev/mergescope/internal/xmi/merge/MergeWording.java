package dev.mergescope.internal.xmi.merge;

import dev.mergescope.Location;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.merge.Deeds.Deed;
import dev.mergescope.internal.xmi.validate.Fault;
import dev.mergescope.internal.xmi.validate.Survey;
import dev.mergescope.internal.xmi.workspace.LocatedElement;
import dev.mergescope.internal.xmi.workspace.Placed;
import dev.mergescope.internal.xmi.workspace.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Words the faults of a merge: which side has the element, and what the other does. */
record MergeWording(Pair pair, SideFiles sides, Survey survey, Phrases phrases) {
    List<Examination.Blamed> of(List<Fault> faults) {
        // Sorted by side, each is visited once.
        return faults.stream()
                .sorted(Comparator.comparing(fault -> !authorOf(fault).equals(Optional.of(pair.right()))))
                .map(this::of)
                .toList();
    }

    private Examination.Blamed of(Fault fault) {
        Optional<String> author = authorOf(fault);
        Workspace workspace = survey.goTo(author.orElse(pair.left()));
        List<Location> locations = new ArrayList<>();
        Optional<Deed> deed = fault.basis() instanceof Fault.Twin
                ? Optional.empty()
                : author.flatMap(side -> new Deeds(pair, sides, survey.links(), side).against(fault));
        String message;
        if (fault.basis() instanceof Fault.Twin twin) {
            List<String> byName = pair.sides().stream()
                    .sorted(Comparator.comparing(phrases::side))
                    .toList();
            LocatedElement first = twinOn(byName.get(0), fault.at(), twin.other());
            LocatedElement second = twinOn(byName.get(1), fault.at(), twin.other());
            message = fault.sentence()
                    .apply(
                            second.phrase() + " of " + phrases.side(second.version()),
                            first.phrase() + " of " + phrases.side(first.version()));
            locations.addAll(List.of(second.location(), first.location()));
        } else {
            LocatedElement element = located(author.orElse(pair.left()), fault.at());
            message = fault.sentence()
                            .apply(
                                    element.phrase(),
                                    fault.other()
                                            .map(other -> located(element.version(), other)
                                                    .phrase())
                                            .orElse(""))
                    + author.map(side -> "; " + phrases.side(side) + " " + actOf(fault))
                            .orElse("")
                    + deed.map(other ->
                                    ", and " + phrases.side(pair.otherThan(element.version())) + " " + other.words())
                            .orElse("");
            locations.add(element.location());
            deed.ifPresent(other -> locations.add(other.location()));
        }
        Set<Location> places = new HashSet<>(locations.subList(0, fault.basis() instanceof Fault.Twin ? 2 : 1));
        pair.sides().forEach(side -> places.add(located(side, fault.at()).location()));
        return new Examination.Blamed(
                fault,
                new MergeViolation(
                        fault.rule(),
                        fault.level(),
                        message,
                        fault.elements(workspace),
                        fault.match(workspace),
                        null,
                        pair.merges(),
                        locations),
                places,
                deed.filter(Deed::isDeletion).isPresent());
    }

    /** The one side that adds or changes the element. Of two that do, the one that has it as the merge does. */
    private Optional<String> authorOf(Fault fault) {
        List<String> changing =
                pair.sides().stream().filter(side -> changes(side, fault.at())).toList();
        List<String> authors = changing.size() < 2
                ? changing
                : changing.stream()
                        .filter(side -> sides.of(side, fault.at())
                                .filter(there -> there.item().sameAs(fault.at().item()))
                                .isPresent())
                        .toList();
        return authors.size() == 1 ? Optional.of(authors.get(0)) : Optional.empty();
    }

    private boolean changes(String side, Placed element) {
        Optional<List<Object>> now = sides.of(side, element).map(MergeWording::content);
        return now.isPresent() && !now.equals(sides.of(pair.base(), element).map(MergeWording::content));
    }

    private static List<Object> content(Placed element) {
        return List.of(
                element.item().handle,
                element.item().values(),
                element.item().references(),
                element.file().document.children(element.item()).stream()
                        .map(part -> part.feature)
                        .toList());
    }

    private String actOf(Fault fault) {
        if (fault.basis() instanceof Fault.Link) {
            return "adds that link";
        }
        return sides.of(pair.base(), fault.at()).isEmpty() ? "adds it" : "changes it";
    }

    /** On that side if it has it with its type, else on the other, else as merged. */
    private LocatedElement located(String side, Placed element) {
        return Stream.of(side, pair.otherThan(side))
                .flatMap(version -> sides
                        .of(version, element)
                        .filter(there -> there.file().document.dialect == XmlDialect.BPMN
                                ? there.item().handle.equals(element.item().handle)
                                : there.item().hasClassOf(element.item()))
                        .map(there -> LocatedElement.of(version, survey.workspace(), there))
                        .stream())
                .findFirst()
                .orElseGet(() -> LocatedElement.of(side, survey.workspace(), element));
    }

    /** Twins in one file are numbered, while each side has its own under the plain key. */
    private LocatedElement twinOn(String side, Placed one, Placed other) {
        List<Placed> there = Stream.of(other, one)
                .flatMap(twin -> Stream.of(
                                twin.item().handle.key(),
                                Keys.unnumbered(twin.item().handle.key()))
                        .flatMap(key -> sides.of(side, twin.file(), key).stream()))
                .toList();
        return LocatedElement.of(
                side,
                survey.workspace(),
                there.stream()
                        .filter(twin -> changes(side, twin))
                        .findFirst()
                        .orElse(there.isEmpty() ? one : there.get(0)));
    }
}
