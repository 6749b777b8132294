package dev.mergescope.internal.xmi.review;

import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.internal.kind.former.Candidates;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.xmi.extract.Notes;
import dev.mergescope.internal.xmi.merge.Examination;
import dev.mergescope.internal.xmi.merge.MergeLoader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Loads the merge of each pair whose sides meet, and joins its faults with the graph's findings. */
record PairReview(Candidates candidates, ModelRepository models, ElementLocator locator, Absences absences) {
    List<Finding> of(Collection<Pair> pairs, List<Finding> findings) {
        Set<List<String>> examined =
                pairs.stream().map(pair -> sorted(pair.merges().get(0))).collect(Collectors.toSet());
        Map<List<String>, List<MergeFinding>> bySides = new HashMap<>();
        List<Finding> joined = new ArrayList<>();
        for (Finding finding : findings) {
            if (finding instanceof MergeFinding found
                    && found.merges().size() == 1
                    && !candidates.rules().isOwn(found)
                    && examined.contains(sorted(found.merges().get(0)))) {
                bySides.computeIfAbsent(sorted(found.merges().get(0)), sides -> new ArrayList<>())
                        .add(found);
            } else {
                joined.add(finding);
            }
        }
        MergeLoader loader = new MergeLoader(models.readings(), models.survey(), candidates.phrases());
        Notes notes = new Notes(candidates.notes());
        int done = 0;
        for (Pair pair : pairs) {
            candidates.progress().advance("Loading merged models", done++, pairs.size());
            Examination examination = loader.examine(pair);
            absences.add(pair.sides(), examination.absent());
            new Reconciliation(examination, locator, notes)
                    .join(bySides.getOrDefault(sorted(pair.merges().get(0)), List.of())).stream()
                            .filter(finding -> Findings.ruleOf(finding)
                                    .map(candidates.rules()::usesBuiltIn)
                                    .orElse(true))
                            .forEach(joined::add);
        }
        return joined;
    }

    private static List<String> sorted(Merge merge) {
        return Pair.sidesOf(merge).stream().sorted().toList();
    }
}
