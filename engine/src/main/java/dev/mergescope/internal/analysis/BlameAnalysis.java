package dev.mergescope.internal.analysis;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Blame;
import dev.mergescope.Version;
import dev.mergescope.rules.Rule;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.roaringbitmap.BitSetUtil;
import org.roaringbitmap.RoaringBitmap;

/** Compares the versions that have a match with their parents, which need not be in scope themselves. */
public final class BlameAnalysis {
    private final CheckedVersions withParents;
    private final RoaringBitmap inScope = new RoaringBitmap();
    private final int[][] parents;
    private final Map<RoaringBitmap, Changes> known = new HashMap<>();

    private record Changes(List<String> versions, List<String> introduced, List<String> mended) {}

    public BlameAnalysis(CheckedVersions checked) {
        withParents = checked.withParents();
        Map<String, Integer> bits = new HashMap<>();
        withParents.versions().forEach(version -> bits.put(version.name(), bits.size()));
        parents = new int[bits.size()][];
        for (Version version : checked.versions()) {
            int bit = requireNonNull(bits.get(version.name()));
            inScope.add(bit);
            parents[bit] = version.parents().stream()
                    .mapToInt(parent -> requireNonNull(bits.get(parent)))
                    .toArray();
        }
    }

    public Stream<Blame> blame(Rule rule) {
        RuleAnalysis analysis = new RuleAnalysis(withParents, rule);
        return analysis.worded()
                .map(found -> {
                    Changes changes = known.computeIfAbsent(found.numbers(), this::changesOf);
                    return new Blame(
                            analysis.violation(found, changes.versions()), changes.introduced(), changes.mended());
                })
                .filter(blame -> !blame.violation().versions().isEmpty()
                        || !blame.mended().isEmpty());
    }

    private Changes changesOf(RoaringBitmap has) {
        BitSet bits = BitSetUtil.bitsetOf(has);
        RoaringBitmap parentHas = new RoaringBitmap();
        inScope.forEach((int bit) -> {
            for (int parent : parents[bit]) {
                if (bits.get(parent)) {
                    parentHas.add(bit);
                }
            }
        });
        RoaringBitmap versions = RoaringBitmap.and(has, inScope);
        return new Changes(
                withParents.versionNames(versions),
                withParents.versionNames(RoaringBitmap.andNot(versions, parentHas)),
                withParents.versionNames(RoaringBitmap.andNot(parentHas, has)));
    }
}
