package dev.mergescope.internal.git;

import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Version;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a kind of model needs to have the last word on its findings.
 *
 * @param repository empty if it is not at hand, for the reason in {@code whyNoRepository}
 * @param whyNoRepository a clause such as "the repository is no longer at /src/shop"
 * @param notes the kind's {@link Extractor#notes}
 */
public record Review(
        Checked checked,
        Optional<GitRepository> repository,
        String whyNoRepository,
        Map<String, String> notes,
        Progress progress) {
    /**
     * What the engine checked and found.
     *
     * @param findings as the engine words them; a kind gets those about its own elements
     * @param userRules the names of the user's own rules, whose findings keep their level and message
     * @param disabledRules the names of the built-in rules that are switched off
     */
    public record Checked(
            MultiVersionModel model,
            List<Version> versions,
            List<Merge> merges,
            Set<Analysis> analyses,
            List<Finding> findings,
            Set<String> userRules,
            Set<String> disabledRules) {
        Checked with(List<Finding> own) {
            return new Checked(model, versions, merges, analyses, own, userRules, disabledRules);
        }
    }
}
