package dev.mergescope.internal.kind;

import dev.mergescope.Progress;
import dev.mergescope.internal.git.GitRepository;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All the work of one import, known beforehand so that an extractor can work ahead.
 *
 * @param steps parents first, in an order in which most steps continue from the one before
 * @param notes the kind's {@link Extractor#notes} from the last import into this store
 * @param slice the paths that the model must have; without them, all
 * @param needsUses whether the model must have all that the slice declares, and its uses. A file that cannot be read gets a warning
 * @param isTemporary whether the store serves one check or forecast, so that no later import has to fit it
 * @param isFirst whether the store is empty. Otherwise an earlier release may have filled it, with fewer sorts of element
 */
public record Extraction(
        GitRepository repository,
        List<Step> steps,
        Map<String, String> notes,
        Optional<Set<String>> slice,
        boolean needsUses,
        boolean isTemporary,
        boolean isFirst,
        Progress progress) {
    public Extraction(GitRepository repository, List<Step> steps, Map<String, String> notes, Progress progress) {
        this(repository, steps, notes, Optional.empty(), false, false, true, progress);
    }

    /**
     * A version to add.
     *
     * @param parent the version that the change applies to, or null for the empty model. It may be a distant ancestor,
     *     and it is no step itself if an earlier import stored it.
     */
    public record Step(String commit, @Nullable String parent) {}
}
