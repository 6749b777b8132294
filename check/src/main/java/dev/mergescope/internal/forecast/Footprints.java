package dev.mergescope.internal.forecast;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.kind.FileKind;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What the landing of each branch can affect. Branches whose footprints do not meet land together as they land alone. */
final class Footprints {
    private final Map<String, InTree> inTree = new HashMap<>();
    private final Map<FileKind, Map<String, Set<String>>> byKind = new HashMap<>();
    private final boolean rulesMatchAnywhere;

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
    Footprints(Landings landings, List<String> branches, List<FileKind> kinds, boolean rulesMatchAnywhere) {
        this.rulesMatchAnywhere = rulesMatchAnywhere;
        Map<String, String> results = new LinkedHashMap<>();
        for (String branch : branches) {
            results.put(branch, landings.after(landings.alone(branch)).commit());
            inTree.put(branch, inTree(landings, branch));
        }
        for (FileKind kind : branches.size() < 2 ? List.<FileKind>of() : kinds) {
            Map<String, Set<String>> byResult =
                    kind.footprints(landings.repository(), landings.trunk().commit(), List.copyOf(results.values()));
            byKind.put(
                    kind,
                    branches.stream()
                            .collect(Collectors.toMap(
                                    branch -> branch, branch -> requireNonNull(byResult.get(results.get(branch))))));
        }
    }

    private static InTree inTree(Landings landings, String branch) {
        Set<String> paths = new HashSet<>(landings.changedBy(branch));
        paths.addAll(landings.changedOn(branch));
        Set<String> folders = new HashSet<>();
        for (String path : paths) {
            for (int end = path.indexOf('/'); end > 0; end = path.indexOf('/', end + 1)) {
                folders.add(path.substring(0, end));
            }
        }
        String result = landings.after(landings.alone(branch)).commit();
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
        return rulesMatchAnywhere || meet(one, other);
    }

    /** Whether they touch the same paths, or what one changes reaches what the other does. */
    boolean meet(String one, String other) {
        return meetInTree(one, other) || byKind.keySet().stream().anyMatch(kind -> meetInModel(kind, one, other));
    }

    /** Whether the kind has to judge a landing. A footprint tells nothing of how far a branch is behind the trunk. */
    boolean concern(FileKind kind, Landing landing) {
        return landing.onto().landed().isEmpty()
                || landing.onto().landed().stream()
                        .anyMatch(earlier ->
                                meetInModel(kind, earlier, landing.branch()) || meetInTree(earlier, landing.branch()));
    }

    private boolean meetInTree(String one, String other) {
        InTree first = requireNonNull(inTree.get(one));
        InTree second = requireNonNull(inTree.get(other));
        return first.meets(second) || second.meets(first);
    }

    private boolean meetInModel(FileKind kind, String one, String other) {
        Map<String, Set<String>> ofKind = requireNonNull(byKind.get(kind));
        return !Collections.disjoint(requireNonNull(ofKind.get(one)), requireNonNull(ofKind.get(other)));
    }
}
