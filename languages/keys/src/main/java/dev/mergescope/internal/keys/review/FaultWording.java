package dev.mergescope.internal.keys.review;

import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.migration.FlywayFormat;
import dev.mergescope.internal.keys.model.EntryReference;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the faults of merges and landings into findings. */
public final class FaultWording {
    private final FileTrees trees;
    private final Phrases phrases;
    private final FreeNumbers numbers;
    private final EntryLookup lookup;

    public FaultWording(FileTrees trees, Phrases phrases) {
        this.trees = trees;
        this.phrases = phrases;
        this.numbers = new FreeNumbers(trees);
        this.lookup = new EntryLookup(trees);
    }

    MergeViolation of(MergeFault fault, Pair pair) {
        if (fault instanceof MergeFault.Taken taken) {
            MergeFault.Placed first = taken.first();
            MergeFault.Placed second = taken.second();
            String message =
                    has(first) + " and " + has(second) + ": " + taken.key().clause()
                            + numbers.advice(
                                    taken.format(),
                                    taken.key(),
                                    List.of(second.entry(), first.entry()),
                                    pair.sides(),
                                    pair.base());
            return finding(
                    fault.rule(),
                    message,
                    Map.of("a", first.entry().id(), "b", second.entry().id()),
                    pair.merges(),
                    toMendFirst(second.location(), first.location()));
        }
        if (fault instanceof MergeFault.Lost lost) {
            return of(lost, pair);
        }
        MergeFault.Unparsable file = (MergeFault.Unparsable) fault;
        String places = Phrases.listed(file.locations().stream()
                .map(place -> phrases.place(place) + " in " + phrases.side(place.version()))
                .toList());
        return finding(
                fault.rule(),
                "both change " + file.path() + ", and their merge "
                        + file.failure().clause() + " (near " + places + ")",
                Map.of("file", KeyedIds.ofFile(file.path())),
                pair.merges(),
                file.locations());
    }

    /** What lands on the trunk gives way. In a forecast that is the right side. */
    private List<Location> toMendFirst(Location right, Location left) {
        return numbers.refs()
                        .trunk()
                        .filter(trunk -> trunk.commit().equals(right.version()))
                        .isPresent()
                ? List.of(left, right)
                : List.of(right, left);
    }

    private MergeViolation of(MergeFault.Lost lost, Pair pair) {
        MergeFault.Placed user = lost.users().get(0);
        String side = user.location().version();
        String other = pair.otherThan(side);
        Optional<String> target = Optional.ofNullable(lost.reference().target());
        Optional<Location> declared =
                target.flatMap(id -> lookup.locate(pair.base(), id).or(() -> lookup.locate(side, id)));
        boolean removed =
                target.filter(id -> lookup.locate(other, id).isEmpty()).isPresent();
        String message = has(user) + " that needs " + lost.reference().name()
                + declared.filter(
                                place -> !KeyedIds.typeOf(target.orElseThrow()).startsWith("Repository"))
                        .map(place -> " (" + phrases.place(place) + ")")
                        .orElse("")
                + (removed
                        ? ", which " + phrases.side(other) + " removes"
                        : ", whose import " + phrases.side(other) + " removes")
                + (lost.users().size() > 1 ? "; " + Phrases.count(lost.users().size(), "place") + " need it" : "");
        List<Location> locations = Stream.concat(
                        lost.users().stream().map(MergeFault.Placed::location),
                        declared.stream().filter(place -> !place.path().endsWith("/")))
                .toList();
        return finding(lost.rule(), message, Map.of("r", user.entry().id()), pair.merges(), locations);
    }

    /** The migrations that the right side adds below the highest version of the left side, which is the trunk. */
    public List<MergeFinding> outOfOrder(Merge landing, List<FileChange> migrations) {
        FileTree trunk = trees.of(landing.left());
        Map<String, @Nullable String> landed = new HashMap<>();
        migrations.forEach(change -> landed.put(change.path(), change.after()));
        Set<String> added = migrations.stream()
                .filter(change ->
                        change.before() == null && trunk.blob(change.path()).isEmpty())
                .map(FileChange::path)
                .collect(Collectors.toSet());
        List<MergeFinding> findings = new ArrayList<>();
        for (FlywayFormat.OutOfOrder late :
                KeyFormats.FLYWAY.outOfOrder(trunk, trees.of(landing.left(), landed, Map.of()), added)) {
            findings.add(finding(
                    KeyRule.MIGRATION_OUT_OF_ORDER,
                    phrases.side(landing.right()) + " adds " + late.added().phrase() + ", but "
                            + phrases.side(landing.left()) + " has "
                            + late.highest().phrase()
                            + " already: Flyway refuses a lower version on a database that has the higher one"
                            + numbers.advice(
                                    KeyFormats.FLYWAY,
                                    late.key(),
                                    List.of(late.added()),
                                    Pair.sidesOf(landing),
                                    landing.base()),
                    Map.of("added", late.added().id(), "highest", late.highest().id()),
                    List.of(landing),
                    List.of(
                            new Location(landing.right(), late.added().path(), 1),
                            new Location(landing.left(), late.highest().path(), 1))));
        }
        return findings;
    }

    /** The message for a match that one version has, with the entries that it matched. */
    String inVersion(KeyRule rule, List<KeyedEntry> entries, String version) {
        List<String> named = entries.stream()
                .map(entry -> named(entry, new Location(version, entry.path(), entry.line())))
                .toList();
        if (entries.size() == 1) {
            return named.get(0) + " needs "
                    + entries.get(0).reference().map(EntryReference::name).orElse("something")
                    + ", which does not exist";
        }
        KeyFormat format = KeyFormats.ALL.stream()
                .filter(any -> any.entries(
                                trees.of(version), List.of(entries.get(0).path()))
                        .contains(entries.get(0)))
                .findFirst()
                .orElse(KeyFormats.CONFIG);
        return String.join(" and ", named)
                + entries.get(0).keys().stream()
                        .filter(key -> key.rule() == rule
                                && entries.get(1).keys().stream()
                                        .anyMatch(other -> other.id().equals(key.id())))
                        .findFirst()
                        .map(key ->
                                ": " + key.clause() + numbers.advice(format, key, entries, List.of(version), version))
                        .orElse("");
    }

    private String has(MergeFault.Placed placed) {
        return phrases.side(placed.location().version()) + " has " + named(placed.entry(), placed.location());
    }

    /** A migration goes by its file's name, which needs no place. */
    private String named(KeyedEntry entry, Location location) {
        return entry.phrase().equals(FilePaths.name(entry.path()))
                ? entry.phrase()
                : entry.phrase() + " (" + phrases.place(location) + ")";
    }

    private static MergeViolation finding(
            KeyRule rule, String message, Map<String, String> match, List<Merge> merges, List<Location> locations) {
        return new MergeViolation(
                rule.ruleName(),
                rule.level(),
                message,
                match.values().stream().sorted().toList(),
                new TreeMap<>(match),
                null,
                merges,
                locations);
    }
}
