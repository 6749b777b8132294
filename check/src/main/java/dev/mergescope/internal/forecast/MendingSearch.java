package dev.mergescope.internal.forecast;

import dev.mergescope.Location;
import dev.mergescope.MergeFinding;
import dev.mergescope.internal.git.merge.TreeMerger;
import dev.mergescope.rules.Level;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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

    /**
     * A commit has mended it if undoing that commit brings it back. Most such commits are near, or change one of its files.
     * {@code judged} is the merge that has the error.
     */
    Optional<Integer> placeOf(MergeFinding error, String judged) {
        Set<String> paths = error.locations().stream().map(Location::path).collect(Collectors.toSet());
        IntPredicate changesFiles =
                place -> !Collections.disjoint(paths, merger.touchedPaths(line.get(place - 1), line.get(place)));
        IntStream later = IntStream.range(landed + 1, line.size());
        if (!isBrokenAt(landed, error)) {
            // Some errors take two sound sides to be proven. Then only the files can tell.
            return Collections.disjoint(paths, merger.touchedPaths(judged, line.get(landed)))
                    ? later.filter(changesFiles).boxed().findFirst()
                    : Optional.of(landed);
        }
        return later.filter(place -> place <= landed + NEAR || changesFiles.test(place))
                .filter(place ->
                        gains(line.get(place), merger.withFilesOf(line.get(place), line.get(place - 1)), error))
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
