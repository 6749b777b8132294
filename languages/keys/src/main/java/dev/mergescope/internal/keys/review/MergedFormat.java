package dev.mergescope.internal.keys.review;

import dev.mergescope.Location;
import dev.mergescope.internal.keys.model.EntryReference;
import dev.mergescope.internal.keys.model.KeyClash;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One format's files in git's merge, compared with both sides. */
final class MergedFormat {
    private final KeyFormat format;
    private final FileTree merged;
    private final MergeSide left;
    private final MergeSide right;

    MergedFormat(KeyFormat format, FileTree merged, MergeSide left, MergeSide right) {
        this.format = format;
        this.merged = merged;
        this.left = left;
        this.right = right;
    }

    List<MergeFault> faults(Set<String> changed) {
        List<MergeFault> faults = new ArrayList<>();
        changed.forEach(path -> unparsable(path).ifPresent(faults::add));
        List<KeyedEntry> entries = format.entries(merged, format.scopeOf(merged, changed));
        // Two fields with the same name and number are one fault.
        Set<Set<String>> told = new HashSet<>();
        KeyClash.among(entries).stream()
                .flatMap(clash -> withoutIndependentFixtures(clash).stream())
                .filter(clash -> !has(left, clash) && !has(right, clash))
                .map(this::taken)
                .filter(fault -> told.add(new HashSet<>(List.of(
                        fault.first().entry().id(), fault.second().entry().id()))))
                .forEach(faults::add);
        Map<Object, MergeFault.Lost> byCause = new LinkedHashMap<>();
        entries.stream()
                .flatMap(entry -> lost(entry).stream())
                .forEach(lost -> byCause.computeIfAbsent(
                                Objects.requireNonNullElse(
                                        lost.reference().target(),
                                        lost.reference().name()),
                                cause -> new MergeFault.Lost(new ArrayList<>(), lost.reference()))
                        .users()
                        .addAll(lost.users()));
        faults.addAll(byCause.values());
        return faults;
    }

    private Optional<MergeFault> unparsable(String path) {
        return format.parserOf(path)
                .filter(parser -> !FilePaths.isFixture(path))
                .flatMap(parser -> merged.parse(parser, path)
                        .failure()
                        .filter(failure -> failure.isSyntaxError()
                                && Stream.of(left, right)
                                        .allMatch(side -> side.tree
                                                .parse(parser, side.pathOf(path))
                                                .content()
                                                .isPresent())))
                .map(failure -> new MergeFault.Unparsable(
                        path,
                        failure,
                        sidesWith(path, failure.line())
                                .map(side -> side.locate(path, failure.line()))
                                .toList()));
    }

    /** Those that have the line first. */
    private Stream<MergeSide> sidesWith(String path, int line) {
        return Stream.of(right, left).sorted(Comparator.comparing(side -> !side.has(path, line)));
    }

    private static Optional<KeyClash> withoutIndependentFixtures(KeyClash clash) {
        List<KeyedEntry> together = clash.entries().stream()
                .filter(entry -> !FilePaths.standsAlone(entry.path())
                        || clash.entries().stream()
                                .allMatch(other -> other.path().equals(entry.path())))
                .toList();
        return together.size() > 1 ? Optional.of(new KeyClash(clash.key(), together)) : Optional.empty();
    }

    /** The other side may have renamed the file or what is around the key, so lines are compared too. */
    private boolean has(MergeSide side, KeyClash clash) {
        Set<Location> places = clash.entries().stream()
                .map(entry -> side.locate(entry.path(), entry.line()))
                .collect(Collectors.toSet());
        Set<String> paths = places.stream().map(Location::path).collect(Collectors.toSet());
        Collection<String> scope =
                clash.key().rule() == KeyRule.MULTIPLE_HEADS ? format.scopeOf(side.tree, paths) : paths;
        return KeyClash.among(format.entries(side.tree, scope)).stream()
                .filter(own -> own.key().rule() == clash.key().rule())
                .anyMatch(own -> own.key().id().equals(clash.key().id())
                        || own.entries().stream()
                                        .filter(entry ->
                                                places.contains(new Location(side.version, entry.path(), entry.line())))
                                        .count()
                                > 1);
    }

    /** Where it can, it takes one entry from each side. */
    private MergeFault.Taken taken(KeyClash clash) {
        KeyedEntry second = Collections.max(clash.entries(), Comparator.comparing(this::leaningRight));
        KeyedEntry first = clash.entries().stream()
                .filter(entry -> !entry.id().equals(second.id()))
                .min(Comparator.comparing(this::leaningRight))
                .orElseThrow();
        return new MergeFault.Taken(
                format,
                clash.key(),
                placed(first, leaningRight(first) > 0 ? right : left),
                placed(second, leaningRight(second) < 0 ? left : right));
    }

    private int leaningRight(KeyedEntry entry) {
        return Boolean.compare(right.has(entry.path(), entry.line()), left.has(entry.path(), entry.line()));
    }

    private static MergeFault.Placed placed(KeyedEntry entry, MergeSide side) {
        return new MergeFault.Placed(entry, side.locate(entry.path(), entry.line()));
    }

    private Optional<MergeFault.Lost> lost(KeyedEntry entry) {
        EntryReference now = entry.reference().orElse(null);
        if (now == null || now.status() == EntryReference.Status.FOUND) {
            return Optional.empty();
        }
        List<MergeFault.Lost> bySide = new ArrayList<>();
        for (MergeSide side : Stream.of(right, left)
                .filter(any -> any.has(entry.path(), entry.line()))
                .toList()) {
            Location place = side.locate(entry.path(), entry.line());
            Optional<EntryReference> before = format.entries(side.tree, List.of(place.path())).stream()
                    .filter(own -> own.line() == place.line())
                    .flatMap(own -> own.reference().stream())
                    .filter(own -> own.name().equals(now.name()))
                    .findFirst();
            if (before.isEmpty() || !isWorse(now, before.get())) {
                return Optional.empty();
            }
            bySide.add(new MergeFault.Lost(List.of(new MergeFault.Placed(entry, place)), before.get()));
        }
        return bySide.stream()
                .findFirst()
                .filter(lost -> now.status() == EntryReference.Status.MISSING || !comesFromLibrary(now));
    }

    private static boolean isWorse(EntryReference now, EntryReference before) {
        return before.status() == EntryReference.Status.FOUND
                ? before.doubts().containsAll(now.doubts())
                : now.status() == EntryReference.Status.MISSING
                        && !before.doubts().isEmpty();
    }

    /** A side that deletes its copy of a file and goes on naming it takes it from a library now. */
    private boolean comesFromLibrary(EntryReference absent) {
        return Stream.of(left, right)
                .flatMap(side ->
                        side.tree.derived(List.of(MergedFormat.class, format), () -> absentNames(side.tree)).stream())
                .anyMatch(absent.name()::equals);
    }

    private Set<String> absentNames(FileTree tree) {
        return format.entries(tree, format.candidatesIn(tree)).stream()
                .flatMap(entry -> entry.reference().stream())
                .filter(reference -> reference.status() == EntryReference.Status.ABSENT)
                .map(EntryReference::name)
                .collect(Collectors.toSet());
    }
}
