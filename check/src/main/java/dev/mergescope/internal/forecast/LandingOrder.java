package dev.mergescope.internal.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tries each branch on the state that those before it leave. */
record LandingOrder(Landings landings, LandingJudge judge, LandingEffects effects, PairScreening pairs) {
    /** The landings of the pairs that may give something, the earlier branch first. */
    List<Landing> pairsOf(List<String> branches) {
        return IntStream.range(0, branches.size())
                .boxed()
                .flatMap(later -> branches.subList(0, later).stream()
                        .filter(earlier -> pairs.needsMerge(earlier, branches.get(later)))
                        .map(earlier -> List.of(earlier, branches.get(later))))
                .toList()
                .parallelStream()
                .map(pair -> landings.landAll(pair).orElseThrow())
                .toList();
    }

    /**
     * A landing for each branch, all judged. Each state depends on the verdicts before it, so the order is guessed from
     * the pairs and judged as a whole. Where a guess proves wrong, that is repeated from there.
     */
    List<Landing> of(List<String> branches) {
        List<Landing> order = guess(branches);
        while (order.stream().anyMatch(landing -> judge.known(landing).isEmpty())) {
            judge.judge(order);
            order = guess(branches);
        }
        return order;
    }

    /** The order as far as the verdicts so far tell it. */
    List<Landing> guess(List<String> branches) {
        List<Landing> order = new ArrayList<>();
        TrunkState state = landings.trunk();
        for (String branch : branches) {
            Landing landing = landings.land(state, branch);
            order.add(landing);
            if (judge.known(landing)
                    .map(LandingOrder::joins)
                    .orElseGet(() -> pairsBehind(landing).allMatch(LandingOrder::joins))) {
                state = landings.after(landing);
            }
        }
        return order;
    }

    static boolean joins(LandingVerdict verdict) {
        return !verdict.fails() && verdict.doubts().isEmpty();
    }

    /** The known verdicts of the branch with each one that has landed before it. */
    private Stream<LandingVerdict> pairsBehind(Landing landing) {
        return landing.onto().landed().stream()
                .filter(earlier -> pairs.needsMerge(earlier, landing.branch()))
                .flatMap(earlier -> landings.landAll(List.of(earlier, landing.branch())).stream())
                .flatMap(pair -> judge.known(pair).stream());
    }
}
