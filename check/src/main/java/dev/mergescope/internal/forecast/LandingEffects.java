package dev.mergescope.internal.forecast;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.pipeline.Effects;
import dev.mergescope.internal.pipeline.Screening;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the landing of each branch can bear on. Branches whose effects do not meet land together as they land alone. */
final class LandingEffects {
    private final Map<String, InTree> inTree = new HashMap<>();
    private final Map<String, Effects> byBranch = new HashMap<>();
    private final boolean allInteract;

    /**
     * @param changed the branch's commits, the paths that it changes and the folders that it removes
     * @param around the same with all folders that those paths lie in
     */
    private record InTree(Set<String> changed, Set<String> around, boolean changesAttributes) {

        /** Attributes can bear on any path, so they go by the top folder's name. */
        Stream<String> sharedWith(InTree other) {
            return changesAttributes ? Stream.of("") : changed.stream().filter(other.around::contains);
        }
    }

    /** Each branch must land cleanly. */
    LandingEffects(Landings landings, List<String> branches, Screening screening) {
        this.allInteract = screening.setup().storesEverything();
        Map<String, Effects> byResult = screening.effects(
                landings.trunk().commit(),
                branches.stream().map(landings::resultOf).toList());
        for (String branch : branches) {
            inTree.put(branch, inTree(landings, branch));
            byBranch.put(branch, requireNonNull(byResult.get(landings.resultOf(branch))));
        }
    }

    private static InTree inTree(Landings landings, String branch) {
        Set<String> paths = new HashSet<>(landings.changedBy(branch));
        paths.addAll(landings.changedOn(branch));
        paths.addAll(landings.changedOnTheWay(branch));
        Set<String> folders = new HashSet<>();
        for (String path : paths) {
            for (int end = path.indexOf('/'); end > 0; end = path.indexOf('/', end + 1)) {
                folders.add(path.substring(0, end));
            }
        }
        String result = landings.resultOf(branch);
        Set<String> changed = new HashSet<>(paths);
        changed.addAll(landings.repository().graph().between(landings.trunk().commit(), branch));
        folders.stream()
                .filter(folder -> !landings.repository().mayHold(result, folder))
                .forEach(changed::add);
        folders.addAll(changed);
        return new InTree(changed, folders, paths.stream().anyMatch(path -> path.endsWith(".gitattributes")));
    }

    /** Whether landing both can give anything that landing each alone does not. */
    boolean mayInteract(String one, String other) {
        return allInteract || meet(one, other);
    }

    /** Whether they touch the same paths, or what one changes reaches what the other does. */
    boolean meet(String one, String other) {
        return sharedInTree(one, other).findAny().isPresent()
                || !of(one).meeting(of(other)).isNone();
    }

    /** The paths in which they meet. Nothing if they may interact in any other way too. */
    Optional<Set<String>> onlySharedPaths(String one, String other) {
        Set<String> paths = sharedInTree(one, other).collect(Collectors.toSet());
        return Optional.of(paths)
                .filter(any -> !allInteract && of(one).sharedWith(of(other)).allMatch(paths::contains));
    }

    /** What there is to judge of a landing: all that it does to the trunk, or where it meets the branches before it. */
    Effects of(Landing landing) {
        Effects own = of(landing.branch());
        return landing.onto().landed().stream()
                .map(earlier -> of(earlier).meeting(own))
                .reduce(Effects::and)
                .orElse(own);
    }

    Effects of(String branch) {
        return requireNonNull(byBranch.get(branch));
    }

    private Stream<String> sharedInTree(String one, String other) {
        InTree first = requireNonNull(inTree.get(one));
        InTree second = requireNonNull(inTree.get(other));
        return Stream.concat(first.sharedWith(second), second.sharedWith(first));
    }
}
