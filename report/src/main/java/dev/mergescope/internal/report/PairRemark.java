package dev.mergescope.internal.report;

import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.Unchecked;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.roaringbitmap.RoaringBitmap;

/** Why some pairs must not be shown as safe, even if no finding is told for them. */
record PairRemark(PairOutcome outcome, String text, RoaringBitmap pairs) {
    static List<PairRemark> allOf(Report report, Pairs pairs) {
        List<PairRemark> remarks = new ArrayList<>();
        for (Unjudged open : report.result().unjudged()) {
            remarks.add(new PairRemark(
                    PairOutcome.UNJUDGED, "Not judged: " + open.reason(), pairs.numbersOf(open.merges())));
        }
        if (report.forecast().isPresent()) {
            new OfForecast(new ForecastDigest(report), pairs, remarks).addAll();
        }
        remarks.removeIf(remark -> remark.pairs.isEmpty());
        return remarks;
    }

    /** A forecast tells a finding for its smallest set of branches only, though it bears on more pairs than that. */
    private static final class OfForecast {
        private final ForecastDigest digest;
        private final List<PairRemark> remarks;
        private final Map<String, RoaringBitmap> pairsByName = new HashMap<>();
        private final Map<String, RoaringBitmap> pairsContaining = new HashMap<>();

        OfForecast(ForecastDigest digest, Pairs pairs, List<PairRemark> remarks) {
            this.digest = digest;
            this.remarks = remarks;
            for (int pair = 0; pair < pairs.size(); pair++) {
                for (String side : Pair.sidesOf(pairs.firstMerge(pair))) {
                    pairsOf(digest.report().label(side)).add(pair);
                }
            }
        }

        void addAll() {
            digest.forecast().branches().forEach(this::addFor);
            digest.forecast().findings().stream()
                    .filter(finding -> finding.level() != Level.NOTE)
                    .map(digest.forecast()::branchesOf)
                    .filter(set -> set.size() > 1)
                    .distinct()
                    .forEach(this::addFor);
        }

        private void addFor(Branch branch) {
            String trunk = digest.forecast().trunk().label();
            RoaringBitmap own = pairsOf(branch.name());
            RoaringBitmap landing = RoaringBitmap.and(own, pairsOf(trunk));
            if (branch.status() == Status.UNJUDGED) {
                remarks.add(new PairRemark(PairOutcome.UNJUDGED, "Not judged: " + digest.why(branch), landing));
            } else if (branch.status() != Status.WAITS && !branch.blockedBy().isEmpty()) {
                PairOutcome outcome = branch.status() == Status.BREAKS ? PairOutcome.BREAKS : PairOutcome.TEXT_CONFLICT;
                remarks.add(new PairRemark(
                        outcome,
                        branch.name() + " has a fault from " + Phrases.listed(branch.blockedBy())
                                + ", which it is stacked on",
                        landing));
            }
            for (Unchecked gap : branch.unchecked()) {
                boolean alone = gap.with().isEmpty() || gap.with().contains(trunk);
                RoaringBitmap partners =
                        RoaringBitmap.or(gap.with().stream().map(this::pairsOf).iterator());
                remarks.add(new PairRemark(
                        PairOutcome.UNCHECKED,
                        "Not checked in " + branch.name() + ": " + ForecastDigest.sentenceOn(gap),
                        alone ? own : RoaringBitmap.and(own, partners)));
            }
        }

        /** The pairs that hold two of the set's branches, themselves or by being stacked on them. */
        private void addFor(List<String> set) {
            RoaringBitmap involved = new RoaringBitmap();
            for (int later = 1; later < set.size(); later++) {
                for (String earlier : set.subList(0, later)) {
                    involved.or(RoaringBitmap.and(containing(earlier), containing(set.get(later))));
                }
            }
            if (set.size() == 2) {
                involved.andNot(RoaringBitmap.and(pairsOf(set.get(0)), pairsOf(set.get(1))));
            }
            remarks.add(
                    new PairRemark(PairOutcome.INVOLVED, "See the finding of " + String.join(" + ", set), involved));
        }

        private RoaringBitmap containing(String name) {
            return pairsContaining.computeIfAbsent(name, key -> {
                List<Branch> paired = digest.forecast().branches().stream()
                        .filter(branch -> !pairsOf(branch.name()).isEmpty())
                        .toList();
                return RoaringBitmap.or(paired.stream()
                        .filter(branch -> branch.name().equals(name))
                        .flatMap(below -> paired.stream()
                                .filter(above ->
                                        digest.report().commits().contains().test(above.commit(), below.commit())))
                        .map(above -> pairsOf(above.name()))
                        .iterator());
            });
        }

        private RoaringBitmap pairsOf(String name) {
            return pairsByName.computeIfAbsent(name, key -> new RoaringBitmap());
        }
    }
}
