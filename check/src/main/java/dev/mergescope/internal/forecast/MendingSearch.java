package dev.mergescope.internal.forecast;

import java.util.function.BiFunction;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.HashMap;
import java.util.stream.IntStream;
import dev.mergescope.rules.Level;
import java.util.List;
import dev.mergescope.Location;
import java.util.Map;
import dev.mergescope.MergeFinding;
import java.util.Optional;
import java.util.Set;
import dev.mergescope.internal.git.merge.TreeMerger;

/** Finds the commit of a trunk's first parents that mends an error of a landing. */
final class MendingSearch {
    /** Each commit this close to the landing is tried, whatever it changes. */
    private static final int NEAR = 5;

    private final List<String> line;
    private final int landed;
    private final TreeMerger merger;
    private final BiFunction<String, String, List<MergeFinding>> gained;
    private final Map<List<String>, List<MergeFinding>> known = new HashMap<>();

    /** {@code gained} gives what a commit has and an ancestor of it lacks. It costs as much as they differ. */
    MendingSearch(
            List<String> line, int landed, TreeMerger merger, BiFunction<String, String, List<MergeFinding>> gained) {
        this.line = line;
        this.landed = landed;
        this.merger = merger;
        this.gained = gained;
    }

    /** A commit has mended it if undoing that commit brings it back. Most such commits are near, or change one of its files. */
    Optional<Integer> placeOf(MergeFinding error) {
        if (!isBrokenAt(landed, error)) {
            return Optional.of(landed);
        }
        Set<String> paths = error.locations().stream().map(Location::path).collect(Collectors.toSet());
        return IntStream.range(landed + 1, line.size())
                .filter(place -> place <= landed + NEAR
                        || !Collections.disjoint(paths, merger.touchedPaths(line.get(place - 1), line.get(place))))
                .filter(place -> gains(line.get(place), merger.withFilesOf(line.get(place), line.get(place - 1)), error))
                .boxed()
                .findFirst()
                .or(() -> bisected(error));
    }

    private Optional<Integer> bisected(MergeFinding error) {
        int broken = landed;
        int sound = line.size() - 1;
        if (isBrokenAt(sound, error)) {
            return Optional.empty();
        }
        while (sound - broken > 1) {
            int middle = (broken + sound) / 2;
            if (isBrokenAt(middle, error)) {
                broken = middle;
            } else {
                sound = middle;
            }
        }
        return Optional.of(sound);
    }

    private boolean isBrokenAt(int place, MergeFinding error) {
        return gains(line.get(landed - 1), line.get(place), error);
    }

    private boolean gains(String earlier, String later, MergeFinding error) {
        return known.computeIfAbsent(List.of(earlier, later), key -> gained.apply(earlier, later)).stream()
                .anyMatch(other -> isSameFault(error, other));
    }

    /** On the trunk, a fault of two sides is the trunk's own, and may go by another rule. */
    private static boolean isSameFault(MergeFinding error, MergeFinding other) {
        return LandingVerdict.identityOf(error).equals(LandingVerdict.identityOf(other))
                || (other.level() == Level.ERROR
                        && !error.locations().isEmpty()
                        && other.locations().stream()
                                .anyMatch(place -> place.path()
                                        .equals(error.locations().get(0).path())));
    }
}
