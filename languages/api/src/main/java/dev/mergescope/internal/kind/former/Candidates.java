package dev.mergescope.internal.kind.former;

import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Progress;
import dev.mergescope.Version;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.RuleChoice;
import java.util.List;
import java.util.Map;

/**
 * What the engine found about one kind's elements, and what the kind needs to confirm it.
 *
 * @param pairs those to judge; none if merges are not checked
 * @param findings as the engine words them
 * @param notes the kind's {@link Extractor#notes}
 */
public record Candidates(
        GitRepository repository,
        MultiVersionModel model,
        List<Version> versions,
        List<Pair> pairs,
        List<Finding> findings,
        RuleChoice rules,
        Map<String, String> notes,
        Phrases phrases,
        Progress progress) {

    public List<Merge> merges() {
        return pairs.stream().flatMap(pair -> pair.merges().stream()).toList();
    }
}
