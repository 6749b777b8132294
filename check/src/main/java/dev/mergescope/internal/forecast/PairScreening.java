package dev.mergescope.internal.forecast;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.merge.LineSpan;
import dev.mergescope.result.LandingMethod;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Tells the pairs of branches that have to be merged. Two that share only files in which they bear on lines that lie apart
 * need not be, and the pairs of a busy file are mostly such. Not thread-safe.
 */
final class PairScreening {
    private final Landings landings;
    private final LandingEffects effects;

    /** By branch and path. */
    private final Map<List<String>, Optional<LineSpan>> spans = new HashMap<>();

    PairScreening(Landings landings, LandingEffects effects) {
        this.landings = landings;
        this.effects = effects;
    }

    boolean needsMerge(String one, String other) {
        return effects.mayInteract(one, other)
                && effects.onlySharedPaths(one, other)
                        .filter(paths -> paths.stream().allMatch(path -> areApart(one, other, path)))
                        .isEmpty();
    }

    private boolean areApart(String one, String other, String path) {
        return spanOf(one, path)
                .flatMap(own -> spanOf(other, path).filter(own::isApartFrom))
                .isPresent();
    }

    private Optional<LineSpan> spanOf(String branch, String path) {
        return spans.computeIfAbsent(
                List.of(branch, path),
                key -> Optional.of(branch)
                        .filter(any -> startsAtTrunksText(branch, path))
                        .flatMap(any -> landings.merger()
                                .editedLines(landings.trunk().commit(), landings.resultOf(branch), path))
                        .flatMap(edited -> effects.of(branch).widen(edited, path)));
    }

    /** Only then does git compare the branch with the trunk's text, whatever has landed before it. */
    private boolean startsAtTrunksText(String branch, String path) {
        GitRepository repository = landings.repository();
        String trunk = landings.trunk().commit();
        return landings.policy().method() != LandingMethod.REBASE
                && landings.changedOn(branch).contains(path)
                && repository.graph().bases(trunk, branch).size() == 1
                && !landings.touchedPaths(landings.baseOf(branch), trunk).contains(path);
    }
}
