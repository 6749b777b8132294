package dev.mergescope.internal.forecast;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Merge;
import dev.mergescope.internal.forecast.ForecastMemory.JudgedPair;
import dev.mergescope.internal.git.CommitGraph;
import dev.mergescope.internal.kind.Closure;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.pipeline.Effects;
import dev.mergescope.internal.pipeline.Screening;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Plans landings as merges. Landing a branch alone is its merge with the trunk. Landing it after others is the merge of
 * their state with its own, on the trunk as their base.
 */
final class LandingPlanner {
    private final Screening screening;
    private final CommitGraph graph;
    private final Origins origins;
    private final Landings landings;
    private final LandingEffects effects;

    /** The merge that decides a landing of these branches. */
    record Planned(List<String> branches, Pair pair, Effects meeting, JudgedPair key) {}

    LandingPlanner(Screening screening, Origins origins, LandingEffects effects) {
        this.screening = screening;
        this.graph = screening.source().repository().graph();
        this.origins = origins;
        this.landings = origins.landings();
        this.effects = effects;
    }

    /** The verdict of an earlier run. */
    Optional<LandingVerdict> kept(Planned planned) {
        return landings.memory().kept.get(landings.trunk().commit(), () -> contentOf(planned));
    }

    void keep(Planned planned, LandingVerdict verdict) {
        landings.memory().kept.put(landings.trunk().commit(), () -> contentOf(planned), verdict);
    }

    /** Between runs, git's settings can change its merge, and a clone can gain or lose history. */
    private List<Object> contentOf(Planned planned) {
        Pair pair = planned.pair();
        return List.of(planned.key(), pair.results(), pair.isLanding(), graph.isShallow(pair.left()));
    }

    /** For a landing at which git would stop. */
    Pair conflictingPairOf(Landing landing) {
        return pair(mergesOf(landing.onto().commit(), landing.branch()), Pair.Role.PEERS, landing);
    }

    /** Nothing if the landing has nothing to judge. */
    Optional<Planned> plan(Landing landing) {
        return withNeighboursOnly(landing)
                .flatMap(essential -> pairOf(essential).map(pair -> {
                    Effects meeting = essential.isAsMerged()
                            ? effects.of(essential)
                            : requireNonNull(screening
                                    .effects(pair.left(), pair.results())
                                    .get(pair.right()));
                    return new Planned(essential.branches(), pair, meeting, keyOf(pair, essential, meeting));
                }));
    }

    /**
     * The same landing after only those of the earlier branches that it may interact with, directly or through
     * others. That has the same verdict, and stays the same while the rest move. Nothing if there are earlier ones, and it meets none.
     */
    private Optional<Landing> withNeighboursOnly(Landing landing) {
        List<String> earlier = landing.onto().landed();
        Set<String> unreached = new HashSet<>(earlier);
        Set<String> reached = Closure.of(List.of(landing.branch()), branch -> {
            List<String> near = unreached.stream()
                    .filter(other -> effects.mayInteract(other, branch))
                    .toList();
            near.forEach(unreached::remove);
            return near.stream();
        });
        List<String> branches =
                landing.branches().stream().filter(reached::contains).toList();
        if (branches.size() == 1 && !earlier.isEmpty()) {
            return Optional.empty();
        }
        return landings.landAll(branches).filter(Landing::isClean).or(() -> Optional.of(landing));
    }

    private JudgedPair keyOf(Pair pair, Landing landing, Effects meeting) {
        List<String> branches = Stream.concat(Stream.of(landings.trunk().commit()), landing.branches().stream())
                .toList();
        return new JudgedPair(
                pair.merges(),
                branches,
                Stream.concat(branches.stream(), Stream.of(pair.left(), pair.right(), pair.base()))
                        .map(origins::label)
                        .toList(),
                meeting.byKind().keySet().stream()
                        .map(kind -> kind.descriptor().name())
                        .sorted()
                        .toList());
    }

    /** Nothing where the result is a state that is judged already. */
    private Optional<Pair> pairOf(Landing landing) {
        String onto = landing.onto().commit();
        if (!landing.isAsMerged()) {
            // No two sides account for these files, so they are judged as one more commit.
            String result = landings.after(landing).commit();
            return Optional.of(pair(List.of(new Merge(onto, result, onto)), Pair.Role.LANDING, landing));
        }
        if (landing.onto().landed().isEmpty()) {
            return Optional.of(pair(mergesOf(onto, landing.branch()), Pair.Role.LANDING, landing));
        }
        String alone = landings.resultOf(landing.branch());
        if (graph.contains(onto, landing.branch()) || graph.contains(landing.branch(), onto)) {
            return Optional.empty();
        }
        // Stacked branches share commits that the trunk lacks, and those belong to the base.
        List<String> shared = graph.bases(onto, landing.branch()).stream()
                .filter(base -> !graph.contains(landings.trunk().commit(), base))
                .toList();
        TrunkState base = shared.isEmpty()
                ? landings.trunk()
                : landings.landAll(shared)
                        .filter(Landing::isClean)
                        .map(landings::after)
                        .orElse(landings.trunk());
        // The branch is stacked on all that has landed.
        if (base.commit().equals(onto)) {
            return Optional.empty();
        }
        return Optional.of(pair(List.of(new Merge(onto, alone, base.commit())), Pair.Role.PEERS, landing));
    }

    private Pair pair(List<Merge> merges, Pair.Role role, Landing landing) {
        return new Pair(merges, role, landings.merger(), landing::tree);
    }

    private List<Merge> mergesOf(String left, String right) {
        return graph.bases(left, right).stream()
                .map(base -> new Merge(left, right, base))
                .toList();
    }
}
