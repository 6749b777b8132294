package dev.mergescope.internal.xmi.review;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Analysis;
import dev.mergescope.Conflict;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Version;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.Titles;
import dev.mergescope.internal.xmi.workspace.LocatedElement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Judges what the engine finds in the merges of the sides' models by the files of those sides. */
final class ModelMergeReview {
    static final String TWO_CONTAINERS = "two-containers";

    /** Beyond this many pairs of a finding and a merge, one message serves all merges with the same elements. */
    private static final int MOST_WORDED_BY_PAIR = 200_000;

    private final CheckContext context;
    private final ElementLocator locator;
    private final ConflictReview conflicts;
    private final ClashReview clashes;

    ModelMergeReview(CheckContext context, ElementLocator locator, ConflictReview conflicts) {
        this.context = context;
        this.locator = locator;
        this.conflicts = conflicts;
        this.clashes = new ClashReview(locator);
    }

    /** In the order of the {@code history}, neighbours are most alike. */
    List<MergeFinding> judge(
            List<MergeFinding> findings, List<HiddenConflicts.Suspect> suspects, List<Version> history) {
        Map<String, Set<String>> wanted = new LinkedHashMap<>();
        history.forEach(version -> wanted.put(version.name(), new HashSet<>()));
        Stream.concat(findings.stream(), suspects.stream().map(HiddenConflicts.Suspect::conflict))
                .forEach(found -> {
                    List<String> ids = ids(found);
                    found.merges().stream()
                            .flatMap(ModelMergeReview::versionsOf)
                            .distinct()
                            .forEach(version -> wanted.computeIfAbsent(version, key -> new HashSet<>())
                                    .addAll(ids));
                });
        wanted.values().removeIf(Set::isEmpty);
        wanted.forEach(locator::look);
        // With git's merges, each pair has a verdict of its own.
        boolean byPair = context.rules().analyses().contains(Analysis.MERGES)
                || findings.stream().mapToLong(found -> found.merges().size()).sum() <= MOST_WORDED_BY_PAIR;
        List<MergeFinding> judged = new ArrayList<>();
        for (MergeFinding found : findings) {
            if (byPair || found.merges().size() == 1) {
                found.merges().forEach(merge -> judged.addAll(judge(found, named(merge), List.of(merge))));
            } else {
                judged.addAll(judgeAlike(found));
            }
        }
        suspects.forEach(suspect -> conflicts
                .judge(suspect, named(suspect.conflict().merges().get(0)))
                .ifPresent(judged::add));
        return judged;
    }

    private SideLabels named(Merge merge) {
        return SideLabels.named(merge, context.phrases()::side);
    }

    /** Merges whose versions have the same elements get the same verdict, and those with the same words are one finding. */
    private List<MergeFinding> judgeAlike(MergeFinding found) {
        List<String> ids = ids(found);
        Map<List<ElementLocator.Lookup>, Integer> numbers = new HashMap<>();
        Map<String, Integer> byVersion = new HashMap<>();
        Function<String, Integer> numberOf = version -> numbers.computeIfAbsent(
                ids.stream().map(id -> locator.lookup(version, id)).toList(), key -> numbers.size());
        Map<List<Integer>, List<MergeFinding>> verdicts = new HashMap<>();
        Map<String, MergeFinding> byMessage = new LinkedHashMap<>();
        for (Merge merge : found.merges()) {
            List<Integer> elements = versionsOf(merge)
                    .map(version -> byVersion.computeIfAbsent(version, numberOf))
                    .toList();
            verdicts.computeIfAbsent(elements, key -> judge(found, SideLabels.nameless(merge), new ArrayList<>()))
                    .forEach(verdict -> byMessage
                            .computeIfAbsent(verdict.level() + verdict.message(), key -> verdict)
                            .merges()
                            .add(merge));
        }
        return List.copyOf(byMessage.values());
    }

    private static Stream<String> versionsOf(Merge merge) {
        return Stream.of(merge.base(), merge.left(), merge.right());
    }

    private static List<String> ids(MergeFinding finding) {
        return finding instanceof MergeViolation found
                ? MatchReview.ids(MatchReview.matchOf(found))
                : ConflictReview.ids((Conflict) finding);
    }

    private List<MergeFinding> judge(MergeFinding finding, SideLabels sides, List<Merge> merges) {
        List<MergeFinding> judged = new ArrayList<>(1);
        if (finding instanceof Conflict conflict) {
            conflicts.judge(conflict, sides).ifPresent(judged::add);
            if (context.rules().checksMergesFor(MergeViolation.ATTRIBUTE_CLASH)) {
                clashes.behind(conflict, sides).ifPresent(judged::add);
            }
        } else if (finding instanceof MergeViolation found) {
            (found.attribute() == null ? judgeMatch(found, sides) : clashes.judge(found, sides)).ifPresent(judged::add);
        }
        judged.replaceAll(found -> Findings.inMerges(found, merges));
        return judged;
    }

    private Optional<MergeFinding> judgeMatch(MergeViolation found, SideLabels sides) {
        Merge merge = sides.merge();
        List<LocatedElement> seen = ids(found).stream()
                .flatMap(id -> Pair.sidesOf(merge).stream().flatMap(side -> locator.owner(side, id).stream()))
                .distinct()
                .toList();
        List<Location> locations =
                seen.stream().map(LocatedElement::location).distinct().toList();
        if (context.rules().isOwn(found)) {
            return Optional.of(Findings.worded(found, found.level(), found.message(), found.merges(), locations));
        }
        String message = MatchReview.inWords(
                MatchReview.matchOf(found),
                id -> asMerged(merge, id).map(LocatedElement::phrase).orElse(id));
        if (found.rule().equals(TWO_CONTAINERS)) {
            List<LocatedElement> parts = Pair.sidesOf(merge).stream()
                    .flatMap(side -> locator.exact(side, found.match().getOrDefault("e", "")).stream())
                    .toList();
            if (!isMovedByBoth(merge.base(), parts)) {
                return Optional.empty();
            }
            message += parts.stream()
                    .filter(part -> part.item().parent != null)
                    .map(part -> sides.first(part.version()) + " puts it in "
                            + Titles.brief(requireNonNull(part.item().parent), ""))
                    .reduce((one, other) -> one + ", and " + other)
                    .map(clauses -> "; " + clauses)
                    .orElse("");
        }
        return MatchReview.applies(
                        found.rule(), seen.stream().map(LocatedElement::item).toList())
                ? Optional.of(Findings.worded(found, found.level(), message, found.merges(), locations))
                : Optional.empty();
    }

    /** The element on the side that changed it. */
    private Optional<LocatedElement> asMerged(Merge merge, String id) {
        Optional<ModelItem> original = locator.exact(merge.base(), id).map(LocatedElement::item);
        Optional<LocatedElement> left = locator.exact(merge.left(), id);
        return left.filter(seen -> original.filter(seen.item()::sameAs).isEmpty())
                .or(() -> locator.exact(merge.right(), id))
                .or(() -> left);
    }

    /** A container that gets another id is a new one to the graph, and two new elements with one identifier are one node. */
    private boolean isMovedByBoth(String base, List<LocatedElement> parts) {
        return parts.size() == 2
                && parts.get(0).unit().equals(parts.get(1).unit())
                && parts.stream()
                        .allMatch(part -> locator.counterpart(base, part)
                                .filter(before -> !before.hasContainerOf(part))
                                .isPresent());
    }
}
