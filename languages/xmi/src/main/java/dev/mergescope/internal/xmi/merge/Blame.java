package dev.mergescope.internal.xmi.merge;

import dev.mergescope.Location;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.document.PositionalLink;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.Titles;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.validate.Fault;
import dev.mergescope.internal.xmi.validate.LoadRule;
import dev.mergescope.internal.xmi.validate.Survey;
import dev.mergescope.internal.xmi.workspace.Declaration;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.LocatedElement;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import dev.mergescope.internal.xmi.workspace.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Tells which side has the element of a merge's fault, and what the other does to what that rests on. */
record Blame(Pair pair, SideFiles sides, Survey survey, Phrases phrases) {
    /** What the other side does, as a predicate. */
    private record Deed(String words, Location location) {
        boolean isDeletion() {
            return words.startsWith("deletes ");
        }
    }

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
                : author.flatMap(side -> deedAgainst(side, fault));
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
        Optional<List<Object>> now = sides.of(side, element).map(Blame::content);
        return now.isPresent() && !now.equals(sides.of(pair.base(), element).map(Blame::content));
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

    /** On that side if it has it, else on the other, else as merged. */
    private LocatedElement located(String side, Placed element) {
        return Stream.of(side, pair.otherThan(side))
                .flatMap(
                        version -> sides
                                .of(version, element)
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

    private Optional<Deed> deedAgainst(String author, Fault fault) {
        String other = pair.otherThan(author);
        if (fault.basis() instanceof Fault.Declared declared) {
            return Stream.concat(
                            declared.declarations().stream()
                                    .flatMap(declaration -> deedOn(declaration, author).stream()),
                            declared
                                    .other()
                                    .filter(target -> changes(other, target))
                                    .map(target -> did("changes", located(other, target)))
                                    .stream())
                    .findFirst();
        }
        Workspace workspace = survey.workspace();
        if (fault.basis() instanceof Fault.InFile needed) {
            return Optional.ofNullable(workspace.file(needed.address()))
                    .or(() -> workspace.definer(needed.address(), fault.at().file().path))
                    .filter(file -> !file.document.roots.isEmpty())
                    .map(file -> fateOf(new Placed(file, file.document.roots.get(0)), author, fault));
        }
        Reference link = ((Fault.Link) fault.basis()).reference();
        return sides.of(author, fault.at().file())
                .flatMap(from -> link.file().isEmpty()
                        ? Optional.ofNullable(from.document.find(link.fragment()))
                                .map(item -> new Placed(from, item))
                        : survey.links().follow(from, link) instanceof Links.Found found
                                ? Optional.of(found.placed())
                                : Optional.empty())
                .map(target -> fateOf(target, author, fault));
    }

    private Optional<Deed> deedOn(Declaration declaration, String author) {
        Function<String, Optional<Placed>> on = side -> sides.of(side, declaration.path(), MetamodelSet.NONE)
                .flatMap(file -> declaration.in(file.document).map(item -> new Placed(file, item)));
        String other = pair.otherThan(author);
        Optional<Placed> was = on.apply(author);
        Optional<Placed> is = on.apply(other);
        if (is.isEmpty()) {
            return was.map(gone -> loss(gone, author));
        }
        return was.filter(old -> old.item().sameAs(is.get().item())).isPresent()
                ? Optional.empty()
                : Optional.of(did(
                        was.isEmpty() ? "adds" : "changes", LocatedElement.of(other, survey.workspace(), is.get())));
    }

    private Deed fateOf(Placed target, String author, Fault fault) {
        String other = pair.otherThan(author);
        LocatedElement original = original(target, author);
        if (fault.rule().equals(LoadRule.STALE_LINK.ruleName())) {
            return did(
                    target.file().document.dialect == XmlDialect.COARCHI ? "changes the type of" : "moves", original);
        }
        Optional<ModelFile> there = sides.of(other, target.file());
        if (there.isEmpty()) {
            return target.file().document.dialect == XmlDialect.COARCHI
                    ? did(target.file().isFolderFile() ? "moves or deletes" : "deletes", original)
                    : new Deed(
                            "moves or deletes " + target.file().path,
                            new Location(original.version(), target.file().path, 1));
        }
        Optional<Placed> kept = sides.of(other, target);
        if (kept.isEmpty()) {
            return loss(target, author);
        }
        boolean counted = fault.basis() instanceof Fault.Link link
                && PositionalLink.counts(link.reference().fragment());
        return did(
                counted ? "changes the position of" : "changes",
                LocatedElement.of(other, survey.workspace(), kept.get()));
    }

    /** The other side has the element's file, and nothing under its key. */
    private Deed loss(Placed gone, String author) {
        String other = pair.otherThan(author);
        LocatedElement original = original(gone, author);
        return sides.of(other, gone.file())
                .flatMap(there -> new Counterparts(gone.file().document, there.document)
                        .of(gone.item(), null)
                        .map(item -> LocatedElement.of(other, survey.workspace(), there, item)))
                .map(successor -> Titles.nameOf(successor.item()).equals(Titles.nameOf(gone.item()))
                        ? did("changes the path of", successor)
                        : new Deed(
                                "renames " + original.title() + " to " + Titles.quote(Titles.nameOf(successor.item()))
                                        + " " + successor.place(),
                                successor.location()))
                .orElseGet(() -> did("deletes", original));
    }

    /** As the base has it, if it does. */
    private LocatedElement original(Placed element, String author) {
        return sides.of(pair.base(), element)
                .map(there -> LocatedElement.of(pair.base(), survey.workspace(), there))
                .orElseGet(() -> LocatedElement.of(author, survey.workspace(), element));
    }

    private static Deed did(String verb, LocatedElement element) {
        return new Deed(verb + " " + element.phrase(), element.location());
    }
}
