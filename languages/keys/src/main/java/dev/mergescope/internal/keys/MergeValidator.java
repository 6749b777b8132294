package dev.mergescope.internal.keys;

import dev.mergescope.Location;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.git.merge.MergedTree;
import dev.mergescope.internal.keys.migration.FlywayFormat;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyReference;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.model.NameFormat;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.keys.tree.Fixtures;
import dev.mergescope.internal.kind.Effect;
import dev.mergescope.internal.kind.Gap;
import dev.mergescope.internal.kind.Outcome;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the formats' parsers on git's merge of one pair, and tells what the rules will not be able to see in it. */
final class MergeValidator {
    static final String SYNTAX_ERROR = "syntax-error";
    static final String OUT_OF_ORDER = "migration-out-of-order";

    private final FileTrees trees;
    private final Phrases phrases;
    private final Pair pair;
    private final FileTree merged;
    private final List<MergeFinding> findings = new ArrayList<>();
    private final List<Gap> gaps = new ArrayList<>();
    private final List<String> reasons = new ArrayList<>();

    MergeValidator(FileTrees trees, Phrases phrases, Pair pair) {
        this.trees = trees;
        this.phrases = phrases;
        this.pair = pair;
        this.merged = trees.of(pair.results().get(0));
    }

    /** {@code effects} gives that of the change from one commit to another. */
    Outcome outcome(BiFunction<String, String, Effect> effects) {
        Effect ofMerge = effects.apply(pair.left(), merged.commit());
        Effect ofLeft = pair.isLanding() ? ofMerge : effects.apply(pair.base(), pair.left());
        Effect ofRight = pair.isLanding() ? ofMerge : effects.apply(pair.base(), pair.right());
        // An effect's names include the paths of its files.
        Set<String> names = new TreeSet<>(ofMerge.paths());
        Stream.of(ofMerge.changes(), ofMerge.needs()).forEach(names::addAll);
        for (String path : names) {
            if (merged.blob(path).isPresent()) {
                MergedTree.Paths own = pathsOf(path);
                if (reaches(ofLeft, own.left()) && reaches(ofRight, own.right())) {
                    check(path, own);
                }
                addUnreadParts(path, effects);
            }
        }
        if (ofLeft.needs().contains(Effect.TRUNK) || ofRight.needs().contains(Effect.TRUNK)) {
            pair.trunk().ifPresent(this::checkOrder);
        }
        return reasons.isEmpty()
                ? new Outcome.Checked(findings, gaps)
                : new Outcome.NotChecked(reasons.get(0), findings, gaps);
    }

    private MergedTree.Paths pathsOf(String path) {
        return pair.isFastForward()
                ? new MergedTree.Paths(path, path)
                : pair.tree().get().pathsOf(path);
    }

    private static boolean reaches(Effect effect, String path) {
        return effect.changes().contains(path)
                || effect.needs().contains(path)
                || effect.paths().contains(path);
    }

    private void check(String path, MergedTree.Paths own) {
        FileTree left = trees.of(pair.left());
        Optional<UnreadableText> onLeft = KeyFormats.failureOf(left, own.left());
        Optional<UnreadableText> onRight = KeyFormats.failureOf(trees.of(pair.right()), own.right());
        UnreadableText failure = KeyFormats.failureOf(merged, path).orElse(null);
        if (failure == null) {
            if (!merged.blob(path).equals(left.blob(own.left()))) {
                addOmissions(path, left, own.left());
            }
        } else if (failure.kind() == UnreadableText.Kind.TEMPLATE) {
            addGap("the keys of templates are not checked", path);
        } else if (Fixtures.isFixture(path)) {
            addGap("test data that cannot be read is not checked", path);
        } else if (onLeft.isEmpty() && onRight.isEmpty() && failure.kind() == UnreadableText.Kind.SYNTAX) {
            addSyntaxError(path, failure);
        } else if (isUnchanged(path)
                || (pair.isLanding() && failure.kind() == UnreadableText.Kind.SYNTAX && onLeft.isPresent())) {
            addGap("keys are not checked in files that could not be read before either", path);
        } else {
            String side = onRight.isPresent()
                    ? phrases.side(pair.right())
                    : onLeft.isPresent() ? phrases.side(pair.left()) : "the merge";
            String clause = onRight.or(() -> onLeft).orElse(failure).clause();
            reasons.add(path + (pair.isLanding() ? " " : " in " + side + " ") + clause
                    + "; mend it, or leave it out with --exclude");
        }
    }

    private boolean isUnchanged(String path) {
        return merged.blob(path)
                .equals(trees.of(pair.isLanding() ? pair.left() : pair.base()).blob(path));
    }

    private void addOmissions(String path, FileTree left, String leftPath) {
        KeyFormats.of(trees).stream()
                .filter(format -> !format.entries(merged, path).isEmpty() || omitsAllNames(format, path))
                .flatMap(format -> Fixtures.standsAlone(path)
                        ? Stream.of(
                                "test data may be broken on purpose, so only what a merge breaks within one file is found")
                        : format.omission(merged, path).stream())
                .forEach(message -> addGap(message, path));
        if (pair.isLanding()
                && KeyFormats.isChecked(trees, path, merged.blob(path).orElse(null))
                && !absentIn(left, leftPath).containsAll(absentIn(merged, path))) {
            addGap("what is named and is not in the repository is taken to come from a library", path);
        }
    }

    private void addUnreadParts(String path, BiFunction<String, String, Effect> effects) {
        if (!merged.blob(path).equals(trees.of(pair.base()).blob(path)) && !Fixtures.standsAlone(path)) {
            KeyFormats.of(trees).stream()
                    .filter(format -> format.parserOf(path).isPresent())
                    .forEach(format -> format.unreadPart(merged, path)
                            .filter(message -> pair.sides().stream()
                                    .allMatch(side -> ChangeEffects.bearsOn(
                                            effects.apply(pair.base(), side), format, merged, path)))
                            .ifPresent(message -> addGap(message, path)));
        }
    }

    /** A lock file of an unknown version has no entries. */
    private boolean omitsAllNames(KeyFormat format, String path) {
        return format instanceof NameFormat
                && format.parserOf(path).isPresent()
                && format.omission(merged, path).isPresent();
    }

    /** A type that is absent because its import is adds nothing to that. */
    private static Set<String> absentIn(FileTree tree, String path) {
        return KeyFormats.referencesIn(tree, List.of(path))
                .filter(reference -> reference.status() == KeyReference.Status.ABSENT
                        && reference.doubts().isEmpty())
                .map(KeyReference::phrase)
                .collect(Collectors.toSet());
    }

    private void addGap(String message, String path) {
        gaps.add(new Gap(Gap.Reason.NO_CHECKER, message, List.of(path)));
    }

    /** What a text conflict leaves behind is for a person to write. */
    private void addSyntaxError(String path, UnreadableText failure) {
        FileTree favouringRight = trees.of(pair.results().get(pair.results().size() - 1));
        if (favouringRight.blob(path).equals(merged.blob(path))) {
            Location place = pair.onSide(trees.repository(), new Location(merged.commit(), path, failure.line()));
            String message = "the merged " + path + " " + failure.clause() + " (near " + phrases.place(place) + " in "
                    + phrases.side(place.version()) + ")";
            add(SYNTAX_ERROR, Level.ERROR, message, Map.of("file", KeyedIds.ofFile(path)), List.of(place), false);
        }
    }

    /** No version has this fault: it lies in the order in which a database sees the trunk's migrations. */
    private void checkOrder(String trunk) {
        String branch = pair.otherThan(trunk);
        for (FlywayFormat.OutOfOrder late : KeyFormats.FLYWAY.outOfOrder(trees.of(trunk), merged)) {
            KeyedEntry added = late.added();
            KeyedEntry highest = late.highest();
            add(
                    OUT_OF_ORDER,
                    Level.WARNING,
                    added.phrase() + " in " + phrases.side(branch) + " is lower than " + highest.phrase() + " in "
                            + phrases.side(trunk) + ", and Flyway refuses it on a database that has the higher version"
                            + new FreeNumbers(trees).advice(merged.commit(), pair.base(), List.of(added)),
                    Map.of("added", added.id(), "highest", highest.id()),
                    List.of(new Location(branch, added.path(), 1), new Location(trunk, highest.path(), 1)),
                    pair.isLanding() && trees.of(branch).blob(highest.path()).isPresent());
        }
    }

    private void add(
            String rule, Level level, String message, Map<String, String> match, List<Location> places, boolean own) {
        List<String> elements = match.values().stream().sorted().toList();
        findings.add(new MergeViolation(
                rule, level, message, elements, new TreeMap<>(match), null, pair.merges(), places, own));
    }
}
