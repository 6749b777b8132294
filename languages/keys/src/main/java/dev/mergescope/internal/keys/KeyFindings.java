package dev.mergescope.internal.keys;

import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.internal.keys.model.KeyReference;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.keys.tree.Fixtures;
import dev.mergescope.internal.kind.Candidates;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Gives the rules' matches their places and words, and makes one finding of the matches that have one cause. */
final class KeyFindings {
    private final FileTrees trees;
    private final RuleChoice rules;
    private final Phrases phrases;
    private final FreeNumbers numbers;
    private final List<Finding> findings = new ArrayList<>();

    /** The first of the matches that have a fault, and the loss behind it if it is a reference's. */
    private record Found(Finding match, Fault fault, Optional<LostReferences.Loss> loss) {
        String cause() {
            return loss.map(lost -> lost.former().target()).orElse(fault.cause());
        }
    }

    private record Placed(KeyedEntry entry, Location place) {}

    KeyFindings(FileTrees trees, CheckContext context) {
        this.trees = trees;
        this.rules = context.rules();
        this.phrases = context.phrases();
        this.numbers = new FreeNumbers(trees);
    }

    List<Finding> of(Candidates candidates) {
        Map<List<?>, List<Finding>> byOccurrence = new LinkedHashMap<>();
        for (Finding finding : candidates.findings()) {
            if (finding instanceof Violation violation) {
                byOccurrence
                        .computeIfAbsent(violation.versions(), key -> new ArrayList<>())
                        .add(violation);
            } else if (finding instanceof MergeViolation violation) {
                Pair.group(violation.merges())
                        .forEach(merges -> byOccurrence
                                .computeIfAbsent(merges, key -> new ArrayList<>())
                                .add(Findings.inMerges(violation, merges)));
            }
        }
        byOccurrence.values().forEach(this::inVersions);
        candidates.inMergedFiles().forEach(this::inMerge);
        return findings;
    }

    /** Matches of the same versions, or of the models of the same pair. A built-in rule's is then one that a side has. */
    private void inVersions(List<Finding> matches) {
        List<String> versions = matches.get(0) instanceof Violation violation
                ? List.of(violation.versions().get(violation.versions().size() - 1))
                : ((MergeFinding) matches.get(0))
                        .merges().stream()
                                .limit(1)
                                .flatMap(merge -> Stream.of(merge.right(), merge.left()))
                                .toList();
        List<Found> all = new ArrayList<>();
        for (Finding match : matches) {
            if (rules.isOwn(match)) {
                findings.add(Findings.worded(
                        match,
                        match.level(),
                        match.message(),
                        places(match, versions).toList()));
            } else if (match.level() != Level.NOTE) { // The notes are those of the doubtful rules, which need a merge.
                Map<String, String> variables =
                        match instanceof Violation violation ? violation.match() : ((MergeViolation) match).match();
                versions.stream()
                        .flatMap(version -> Fault.of(variables, trees.of(version)).stream())
                        .findFirst()
                        .ifPresentOrElse(
                                fault -> all.add(new Found(match, fault, Optional.empty())), () -> findings.add(match));
            }
        }
        for (Found found : joined(all)) {
            List<Placed> placed = placed(found.fault(), place -> place).toList();
            String message = found.fault().clause() + ": " + named(found, placed, false)
                    + advice(found.fault(), found.fault().version());
            Level level =
                    found.fault().letsBuildPass() ? Level.NOTE : found.match().level();
            findings.add(Findings.worded(found.match(), level, message, lastFirst(placed)));
        }
    }

    private void inMerge(Pair pair, List<MergeFinding> matches) {
        String merged = pair.results().get(0);
        UnaryOperator<Location> onSide = place -> pair.onSide(trees.repository(), place);
        LostReferences losses = new LostReferences(trees, pair);
        List<Found> all = new ArrayList<>();
        for (MergeFinding finding : matches) {
            MergeViolation match = (MergeViolation) finding;
            if (!match.locations().isEmpty()) {
                findings.add(match);
            } else if (rules.isOwn(match)) {
                List<Location> places =
                        places(match, List.of(merged, pair.left())).map(onSide).toList();
                findings.add(Findings.worded(match, match.level(), match.message(), places));
            } else {
                Fault fault = Fault.of(match.match(), trees.of(merged)).orElseThrow();
                KeyedEntry first = fault.entries().get(0);
                Optional<LostReferences.Loss> loss = fault.reference()
                        .flatMap(now -> losses.of(
                                now, onSide.apply(new Location(merged, first.path(), first.line())), match.own()));
                boolean mayBeInLibrary = loss.isEmpty() && first.hasReference(KeyReference.Status.ABSENT);
                if (!mayBeInLibrary
                        && !mayBeMeant(fault, match.own())
                        && rules.usesBuiltIn(fault.rule().ruleName())) {
                    all.add(new Found(match, fault, loss));
                }
            }
        }
        String trunk = pair.trunk().orElse(pair.left());
        for (Found found : joined(all)) {
            // What lands on the trunk gives way.
            List<Placed> placed = placed(found.fault(), onSide)
                    .sorted(Comparator.comparing(
                                    (Placed one) -> !one.place().version().equals(trunk))
                            .thenComparing(one -> KeyFormats.entry(
                                            trees.of(trunk), one.entry().id())
                                    .isEmpty()))
                    .toList();
            List<Location> places = new ArrayList<>(lastFirst(placed));
            String message = found.fault().clause() + ": " + named(found, placed, true)
                    + found.loss().map(loss -> removal(loss, losses, places)).orElse("")
                    + advice(found.fault(), pair.base());
            MergeViolation match = (MergeViolation) found.match();
            KeyRule rule = found.fault().rule();
            findings.add(new MergeViolation(
                    rule.ruleName(),
                    found.fault().level(),
                    message,
                    match.elements(),
                    match.match(),
                    null,
                    pair.merges(),
                    places,
                    match.own()));
        }
    }

    /** Test data may have a fault of its own on purpose, and its files may be alternatives. The validator tells of that gap. */
    private static boolean mayBeMeant(Fault fault, boolean own) {
        List<String> paths =
                fault.entries().stream().map(KeyedEntry::path).distinct().toList();
        return paths.stream().anyMatch(Fixtures::standsAlone) && (own || paths.size() > 1);
    }

    /** Three entries with one key are one fault, and so are two entries that share several keys. */
    private static List<Found> joined(List<Found> all) {
        Map<String, Found> byCause = new LinkedHashMap<>();
        all.stream()
                .sorted(Comparator.comparing(found -> found.fault().rule()))
                .forEach(found -> byCause.merge(
                        found.cause(),
                        found,
                        (first, next) -> new Found(first.match(), first.fault().and(next.fault()), first.loss())));
        Set<Set<KeyedEntry>> told = new HashSet<>();
        return byCause.values().stream()
                .filter(found -> told.add(Set.copyOf(found.fault().entries())))
                .toList();
    }

    private static Stream<Placed> placed(Fault fault, UnaryOperator<Location> onSide) {
        return fault.entries().stream()
                .sorted(Comparator.comparing(KeyedEntry::path).thenComparing(KeyedEntry::line))
                .map(entry ->
                        new Placed(entry, onSide.apply(new Location(fault.version(), entry.path(), entry.line()))));
    }

    private static List<Location> lastFirst(List<Placed> placed) {
        List<Location> places =
                new ArrayList<>(placed.stream().map(Placed::place).distinct().toList());
        Collections.reverse(places);
        return places;
    }

    /** As in "V2__a.sql in main and V2__b.sql in orders", or "it is needed by the field p (b.proto:2)". */
    private String named(Found found, List<Placed> placed, boolean withSides) {
        Stream<String> names = placed.stream().map(one -> {
            String phrase = one.entry().phrase();
            String place = phrases.place(one.place());
            // A migration goes by its file's name, which needs no place.
            String name = phrase.equals(FilePaths.name(one.entry().path())) ? phrase : phrase + " (" + place + ")";
            return (phrase.isEmpty() ? place : name)
                    + (withSides ? " in " + phrases.side(one.place().version()) : "");
        });
        return (found.fault().reference().isPresent() ? "it is needed by " : "")
                + Phrases.shortened(names, placed.size(), "place");
    }

    /** Adds the place of what was removed. */
    private String removal(LostReferences.Loss loss, LostReferences losses, List<Location> places) {
        String target = loss.former().target();
        Optional.ofNullable(target)
                .flatMap(id -> KeyFormats.locate(trees.of(losses.pair().base()), id)
                        .or(() -> KeyFormats.locate(trees.of(loss.resolvedIn()), id)))
                .ifPresent(places::add);
        String side = phrases.side(loss.remover());
        boolean remains = target == null || losses.declares(loss.remover(), loss);
        boolean isOtherwiseLost = loss.former().rule() == KeyRule.MISSING_DEFINITION
                ? remains || !losses.declares(losses.pair().base(), loss)
                : remains && losses.hides(loss);
        return isOtherwiseLost
                ? ", and is there without the changes of " + side
                : ", and " + side + (remains ? " removes its import" : " removes it");
    }

    private String advice(Fault fault, String base) {
        return fault.isAboutNumbers() ? numbers.advice(fault.version(), base, fault.entries()) : "";
    }

    /** Each node in the first version that has it; and first those that the last version lacks. */
    private Stream<Location> places(Finding finding, List<String> versions) {
        FileTree last = trees.of(versions.get(versions.size() - 1));
        return Findings.elementsOf(finding).stream()
                .sorted(Comparator.comparing(id -> KeyFormats.locate(last, id).isPresent()))
                .flatMap(id -> versions.stream()
                        .flatMap(version -> KeyFormats.locate(trees.of(version), id).stream())
                        .limit(1))
                .distinct();
    }
}
