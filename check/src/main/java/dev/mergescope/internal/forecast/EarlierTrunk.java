package dev.mergescope.internal.forecast;

import dev.mergescope.internal.git.CommitGraph;
import dev.mergescope.internal.pipeline.Languages;
import dev.mergescope.internal.pipeline.Screening;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Carries the cache's sound verdicts over a move of the trunk. The move is screened like one more branch on the earlier
 * trunk, and the branches that it does not meet land as they did there. Findings are judged anew, since anything on the
 * trunk can show that a library supplies a name.
 */
record EarlierTrunk(Origins now, Screening screening) {
    private static final int MOST_COMMITS_BACK = 50;

    /** By the branches that land, in order. Each of {@code clean} must land cleanly now. */
    Function<List<String>, Optional<LandingVerdict>> soundVerdicts(List<String> clean) {
        return landingsOnIt().map(earlier -> soundVerdicts(earlier, clean)).orElse(branches -> Optional.empty());
    }

    /** Nothing if the cache knows the trunk itself. Any change to the build alters what a verdict says of libraries. */
    private Optional<Landings> landingsOnIt() {
        Landings landings = now.landings();
        String trunk = landings.trunk().commit();
        return Stream.iterate(
                        Optional.of(trunk),
                        Optional::isPresent,
                        commit -> commit.flatMap(landings.repository()::firstParent))
                .limit(screening.setup().storesEverything() ? 0 : 1 + MOST_COMMITS_BACK)
                .flatMap(Optional::stream)
                .filter(landings.memory().kept::knows)
                .findFirst()
                .filter(known -> !known.equals(trunk)
                        && landings.touchedPaths(known, trunk).stream().noneMatch(Languages::isOfBuild))
                .map(known -> new Landings(landings.repository(), known, landings.policy(), landings.memory()))
                .filter(earlier -> landsAsMerged(earlier, trunk));
    }

    private Function<List<String>, Optional<LandingVerdict>> soundVerdicts(Landings earlier, List<String> clean) {
        CommitGraph graph = earlier.repository().graph();
        String trunk = now.landings().trunk().commit();
        String before = earlier.trunk().commit();
        List<String> known = clean.parallelStream()
                .filter(branch -> graph.bases(before, branch).equals(graph.bases(trunk, branch))
                        && landsAsMerged(earlier, branch)
                        && landsAsMerged(now.landings(), branch))
                .toList();
        LandingEffects effects = new LandingEffects(
                earlier, Stream.concat(known.stream(), Stream.of(trunk)).toList(), screening);
        Set<String> unmet = known.stream()
                .filter(branch -> !effects.mayInteract(trunk, branch)
                        && !effects.of(branch).needsTrunk())
                .collect(Collectors.toSet());
        Map<String, String> names = new HashMap<>(now.names());
        names.put(before, now.label(trunk));
        LandingPlanner planner = new LandingPlanner(screening, new Origins(earlier, names), effects);
        return branches -> Optional.of(branches)
                .filter(unmet::containsAll)
                .flatMap(earlier::landAll)
                .filter(Landing::isClean)
                .flatMap(planner::plan)
                .flatMap(planner::kept)
                .filter(LandingVerdict::isSound);
    }

    private static boolean landsAsMerged(Landings landings, String branch) {
        Landing landing = landings.alone(branch);
        return landing.isClean() && landing.isAsMerged();
    }
}
