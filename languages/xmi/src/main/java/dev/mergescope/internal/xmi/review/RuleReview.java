package dev.mergescope.internal.xmi.review;

import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.extract.DerivedRules;
import dev.mergescope.internal.xmi.extract.Notes;
import dev.mergescope.internal.xmi.workspace.LocatedElement;
import dev.mergescope.internal.xmi.workspace.NodeId;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives the findings of rules their locations. Those of built-in rules also get the modeller's names for ids. */
record RuleReview(ElementLocator locator, Notes notes, Set<String> userRules) {
    static final String TWO_CONTAINERS = "two-containers";
    static final String CYCLE = "containment-cycle";

    /** The nodes of a match, those that the message names first. */
    static List<String> ids(String message, Map<String, String> match, List<String> elements) {
        return Stream.concat(match.values().stream(), elements.stream())
                .distinct()
                .filter(id -> id.startsWith(NodeId.PREFIX) && !id.contains("->"))
                .sorted(Comparator.comparingInt(
                                (String id) -> message.contains(id) ? message.indexOf(id) : message.length())
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
    }

    static String versionToShow(Violation violation) {
        return violation.versions().get(violation.versions().size() - 1);
    }

    Optional<Violation> judge(Violation found) {
        String version = versionToShow(found);
        List<String> ids = ids(found.message(), found.match(), found.elements());
        List<LocatedElement> seen = ids.stream()
                .flatMap(id -> locator.owner(version, id).stream())
                .distinct()
                .toList();
        boolean own = userRules.contains(found.rule());
        if (!own && !applies(found.rule(), seen)) {
            return Optional.empty();
        }
        return Optional.of(new Violation(
                found.rule(),
                found.level(),
                own ? found.message() : inWords(found.message(), ids, id -> locator.exact(version, id)),
                found.elements(),
                found.match(),
                found.versions(),
                locations(seen)));
    }

    Optional<MergeViolation> judge(MergeViolation found, SideLabels sides, List<Merge> merges) {
        Merge merge = sides.merge();
        List<String> ids = ids(found.message(), found.match(), found.elements());
        List<LocatedElement> seen = ids.stream()
                .flatMap(id -> Stream.of(merge.left(), merge.right()).flatMap(side -> locator.owner(side, id).stream()))
                .distinct()
                .toList();
        boolean own = userRules.contains(found.rule());
        if (!own && !applies(found.rule(), seen)) {
            return Optional.empty();
        }
        String moved = found.match().getOrDefault("e", "");
        Optional<LocatedElement> left = locator.exact(merge.left(), moved);
        Optional<LocatedElement> right = locator.exact(merge.right(), moved);
        if (!own && found.rule().equals(TWO_CONTAINERS) && left.isPresent() && right.isPresent()) {
            if (!left.get().unit().equals(right.get().unit())
                    || stays(merge, left.get())
                    || stays(merge, right.get())) {
                return Optional.empty();
            }
            if (isNewTwice(merge, left.get())) {
                // Two new elements with one identifier are one node, which then has two containers.
                return Optional.of(DuplicateAdditions.finding(
                        Level.ERROR, left.get(), right.get(), found.elements(), sides, merges));
            }
        }
        String message = own
                ? found.message()
                : inWords(found.message(), ids, id -> asMerged(merge, id)) + containersBySide(found, sides);
        MergeViolation worded = new MergeViolation(
                found.rule(), found.level(), message, found.elements(), found.match(), null, merges, locations(seen));
        boolean ofTool = !own
                && !notes.isDerivedRule(found.rule())
                && !Set.of(TWO_CONTAINERS, CYCLE).contains(found.rule());
        return Optional.of(ofTool ? withSides(worded, sides, ids) : worded);
    }

    /** For an element in two containers, tells which side has it in the one that the message names first. */
    private String containersBySide(MergeViolation found, SideLabels sides) {
        if (!found.rule().equals(TWO_CONTAINERS)) {
            return "";
        }
        List<String> putting = Pair.sidesOf(sides.merge()).stream()
                .filter(side -> locator.exact(side, found.match().getOrDefault("e", ""))
                        .flatMap(part -> locator.exact(side, found.match().getOrDefault("a", ""))
                                .filter(part::liesIn))
                        .isPresent())
                .toList();
        return putting.size() != 1
                ? ""
                : "; " + sides.first(putting.get(0)) + " puts it in the first, and "
                        + sides.second(
                                putting.get(0).equals(sides.merge().left())
                                        ? sides.merge().right()
                                        : sides.merge().left())
                        + " in the second";
    }

    /** Adds what each side does. A report takes the last place for the cause. */
    private MergeViolation withSides(MergeViolation found, SideLabels sides, List<String> ids) {
        String base = sides.merge().base();
        List<LocatedElement> parts = Pair.sidesOf(sides.merge()).stream()
                .flatMap(side -> partOf(side, base, ids).stream())
                .toList();
        String deeds = parts.stream()
                .map(part -> sides.first(part.version())
                        + (locator.exact(base, part.id()).isEmpty() ? " adds " : " changes ")
                        + part.shortPhrase())
                .collect(Collectors.joining(", and ", parts.isEmpty() ? "" : "; ", ""));
        List<Location> locations = new ArrayList<>(found.locations());
        for (LocatedElement part : parts) {
            // A report shows one place on each side, and that should be what the side does.
            if (locations.indexOf(part.location()) > 0) {
                locations
                        .subList(1, locations.size())
                        .removeIf(place -> place.version().equals(part.version()));
                locations.add(part.location());
            }
        }
        return (MergeViolation)
                Findings.worded(found, found.level(), found.message() + deeds, found.merges(), locations);
    }

    /** The first element of a match that the side adds or changes. */
    private Optional<LocatedElement> partOf(String side, String base, List<String> ids) {
        return ids.stream()
                .flatMap(id -> locator.exact(side, id).stream())
                .filter(seen -> locator.exact(base, seen.id())
                        .filter(old -> old.item().sameAs(seen.item()))
                        .isEmpty())
                .findFirst();
    }

    /** The element on the side that changed it. */
    private Optional<LocatedElement> asMerged(Merge merge, String id) {
        Optional<ModelItem> original = locator.exact(merge.base(), id).map(LocatedElement::item);
        Optional<LocatedElement> left = locator.exact(merge.left(), id);
        return left.filter(seen -> original.filter(seen.item()::sameAs).isEmpty())
                .or(() -> locator.exact(merge.right(), id))
                .or(() -> left);
    }

    /** A container that gets another id is a new one to the graph, although nothing has moved. */
    private boolean stays(Merge merge, LocatedElement part) {
        ModelItem container = part.item().parent;
        return container != null
                && locator.counterpart(merge.base(), part)
                        .filter(before -> before.path().equals(part.path()))
                        .map(before -> before.item().parent)
                        .filter(before -> before.handle.key().equals(container.handle.key()))
                        .isPresent();
    }

    /** Two sides have one generated identifier in one model only if one picked the other's element. */
    private boolean isNewTwice(Merge merge, LocatedElement left) {
        return !Keys.isGenerated(left.item().handle.anchor())
                && locator.counterpart(merge.base(), left).isEmpty();
    }

    /** Several metamodels can have a class of one name. A derived rule holds only for the one that it came from. */
    private boolean applies(String rule, List<LocatedElement> seen) {
        if (!notes.isDerivedRule(rule) || seen.isEmpty()) {
            return true;
        }
        boolean reportedAsDuplicate =
                rule.endsWith("-unique-id") && seen.stream().anyMatch(one -> one.item().original != null);
        return !reportedAsDuplicate
                && seen.stream()
                        .flatMap(one -> Stream.ofNullable(one.item().eClass))
                        .anyMatch(eClass -> DerivedRules.of(eClass, false).containsKey(rule));
    }

    private static String inWords(String message, List<String> ids, Function<String, Optional<LocatedElement>> look) {
        if (ids.isEmpty()) {
            return message;
        }
        Pattern anyId = Pattern.compile(ids.stream()
                .sorted(Comparator.comparing(String::length).reversed())
                .map(Pattern::quote)
                .collect(Collectors.joining("|")));
        return anyId.matcher(message)
                .replaceAll(id -> Matcher.quoteReplacement(
                        look.apply(id.group()).map(LocatedElement::phrase).orElse(id.group())));
    }

    private static List<Location> locations(Collection<LocatedElement> seen) {
        return seen.stream().map(LocatedElement::location).distinct().toList();
    }
}
