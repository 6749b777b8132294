package dev.mergescope.internal.forecast;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.pipeline.Effects;
import dev.mergescope.internal.pipeline.Screening;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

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
        boolean meets(InTree other) {
            return changesAttributes || !Collections.disjoint(changed, other.around);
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
        return meetInTree(one, other) || !of(one).meeting(of(other)).isNone();
    }

    /** What there is to judge of a landing: all that it does to the trunk, or where it meets the branches before it. */
    Effects of(Landing landing) {
        Effects own = of(landing.branch());
        return landing.onto().landed().stream()
                .map(earlier -> of(earlier).meeting(own))
                .reduce(Effects::and)
                .orElse(own);
    }

    private Effects of(String branch) {
        return requireNonNull(byBranch.get(branch));
    }

    private boolean meetInTree(String one, String other) {
        InTree first = requireNonNull(inTree.get(one));
        InTree second = requireNonNull(inTree.get(other));
        return first.meets(second) || second.meets(first);
    }
}
