package dev.mergescope.internal.report;

import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.Unchecked;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;

/**
 * Why some pairs must not be shown as safe, though no finding is told for them. A forecast tells a finding for its
 * smallest set of branches only, but it bears on more pairs than that.
 */
final class PairRemarks {
    record Remark(PairOutcome outcome, String text, RoaringBitmap pairs) {}

    private final List<Remark> remarks = new ArrayList<>();
    private final Map<String, RoaringBitmap> byName = new HashMap<>();

    /** By branch, its pairs and those of the branches that are stacked on it. */
    private final Map<String, RoaringBitmap> containing = new HashMap<>();

    PairRemarks(Report report, Pairs pairs) {
        for (Unjudged open : report.result().unjudged()) {
            add(PairOutcome.UNJUDGED, "Not judged: " + open.reason(), pairs.numbersOf(open.merges()));
        }
        report.forecast().ifPresent(forecast -> addAll(forecast, report, pairs));
    }

    List<Remark> all() {
        return remarks;
    }

    private void addAll(Forecast forecast, Report report, Pairs pairs) {
        for (int pair = 0; pair < pairs.size(); pair++) {
            for (String side : Pair.sidesOf(pairs.firstMerge(pair))) {
                pairsOf(report.label(side)).add(pair);
            }
        }
        List<Branch> paired = new ArrayList<>(forecast.branches());
        paired.removeIf(branch -> pairsOf(branch.name()).isEmpty());
        for (Branch below : paired) {
            addFor(below, forecast.trunkOf(below.name()).label());
            Stream<Branch> stack =
                    paired.stream().filter(above -> report.commits().contains().test(above.commit(), below.commit()));
            containing.put(below.name(), pairsOfAny(stack.map(Branch::name)));
        }
        forecast.findings().stream()
                .filter(finding -> finding.level() != Level.NOTE)
                .map(forecast::branchesOf)
                .distinct()
                .forEach(this::addFor);
    }

    private void addFor(Branch branch, String trunk) {
        RoaringBitmap own = pairsOf(branch.name());
        RoaringBitmap landing = RoaringBitmap.and(own, pairsOf(trunk));
        if (branch.status() == Status.UNJUDGED) {
            add(PairOutcome.UNJUDGED, "Not judged: " + branch.reason(), landing);
        } else if (branch.status() != Status.WAITS && !branch.blockedBy().isEmpty()) {
            String text = branch.name() + " has a fault from " + Phrases.listed(branch.blockedBy())
                    + ", which it is stacked on";
            add(branch.status() == Status.BREAKS ? PairOutcome.BREAKS : PairOutcome.TEXT_CONFLICT, text, landing);
        }
        for (Unchecked gap : branch.unchecked()) {
            String text = "Not checked in " + branch.name() + ": " + ForecastDigest.sentenceOn(gap);
            boolean alone = gap.with().isEmpty() || gap.with().contains(trunk);
            add(PairOutcome.UNCHECKED, text, alone ? own : RoaringBitmap.and(own, pairsOfAny(gap.with().stream())));
        }
    }

    /** The other pairs that hold two of the set's branches. */
    private void addFor(List<String> set) {
        RoaringBitmap once = new RoaringBitmap();
        RoaringBitmap twice = new RoaringBitmap();
        for (String name : set) {
            RoaringBitmap its = containing.getOrDefault(name, new RoaringBitmap());
            twice.or(RoaringBitmap.and(once, its));
            once.or(its);
        }
        if (set.size() == 2) {
            twice.andNot(RoaringBitmap.and(pairsOf(set.get(0)), pairsOf(set.get(1))));
        }
        add(PairOutcome.INVOLVED, "See the finding of " + String.join(" + ", set), twice);
    }

    private void add(PairOutcome outcome, String text, RoaringBitmap pairs) {
        if (!pairs.isEmpty()) {
            remarks.add(new Remark(outcome, text, pairs));
        }
    }

    private RoaringBitmap pairsOfAny(Stream<String> names) {
        return RoaringBitmap.or(names.map(this::pairsOf).iterator());
    }

    private RoaringBitmap pairsOf(String name) {
        return byName.computeIfAbsent(name, key -> new RoaringBitmap());
    }
}
