package dev.mergescope.internal.kind;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * What is known of a kind before any file is read.
 *
 * @param name what {@code --model} calls it
 * @param fileNoun what a person calls one of its files, such as "Java file"
 * @param idPrefix what the ids of its elements start with. An element belongs to the kind with the longest one that fits
 * @param mayRead whether a file of this path can bear on its model
 * @param mustRead whether the path alone shows that the file is one of its own, so that a clone must have it
 * @param options the settings that shape the model. A store refuses an import with other ones
 * @param edgeTypes all that its model can have, if it lists them
 * @param validatorRules the names of the findings that come from its validator, and from no Cypher rule
 */
public record KindDescriptor(
        String name,
        String fileNoun,
        String idPrefix,
        Predicate<String> mayRead,
        Predicate<String> mustRead,
        Supplier<Map<String, String>> options,
        List<String> validatorRules,
        Optional<Set<String>> edgeTypes,
        Matching matching) {

    /** Where the built-in rules are matched to judge a merge. */
    public enum Matching {
        /** In git's merge, which is stored as a version. Conflicts and attribute clashes mean nothing for this kind. */
        MERGED_FILES,
        /** The same, and the merge of the sides' models is searched for conflicts and attribute clashes. */
        MERGED_FILES_AND_CONFLICTS,
        /**
         * In the merge of the sides' models. A match only names what the validator confirms, so a forecast stores just
         * the files of the validator's findings. A check stores all files.
         */
        MERGED_MODELS
    }
}
