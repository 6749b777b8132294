package dev.mergescope.internal.builds;

import dev.mergescope.internal.builds.model.Build;
import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.builds.model.BuildModule;
import dev.mergescope.internal.builds.model.BuildReference.Sort;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.kind.Effect;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Tells what a change can bear on. A build file can bear on any other, except that the scripts of two Gradle projects
 * without subprojects can only close a cycle together. Code needs its libraries, which an unloadable file hides.
 *
 * @param narrows whether it is worth reading the builds to find such scripts
 */
record BuildScreening(Builds builds, String base, boolean narrows) {
    private static final Pattern CODE = Pattern.compile("\\.(?:java|kt|scala|groovy)$");

    static boolean isCode(String path) {
        return CODE.matcher(path).find();
    }

    Effect effectOf(String side) {
        Set<String> changes = new HashSet<>();
        Set<String> needs = new HashSet<>();
        Set<String> paths = new HashSet<>();
        for (FileChange change :
                builds.repository().changes(base, side, path -> isCode(path) || BuildFiles.isBuildFile(path))) {
            if (!BuildFiles.isBuildFile(change.path())) {
                needs.add("libraries");
                continue;
            }
            paths.add(change.path());
            needs.add("build");
            if (change.after() != null && builds.whyUnloadable(change.after()).isPresent()) {
                changes.addAll(List.of("libraries", "build"));
            }
        }
        changes.addAll(paths);
        if (paths.stream()
                .anyMatch(path ->
                        !narrows || !isLeafScript(path, builds.of(base)) || !isLeafScript(path, builds.of(side)))) {
            changes.add("build");
        } else if (!paths.isEmpty() && !requirementsOf(builds.of(base)).containsAll(requirementsOf(builds.of(side)))) {
            changes.add("cycles");
        }
        return new Effect(changes, needs, paths);
    }

    private static boolean isLeafScript(String path, Build build) {
        return BuildFiles.nameOf(path).startsWith("build.gradle")
                && build.unreadable().isEmpty()
                && build.modules().stream()
                        .filter(module -> BuildFiles.isWithin(module.folder(), BuildFiles.folderOf(path)))
                        .map(BuildModule::file)
                        .toList()
                        .equals(List.of(path));
    }

    private static Set<String> requirementsOf(Build build) {
        return build.modules().stream()
                .flatMap(module -> module.references().get().stream()
                        .filter(reference -> reference.sort() == Sort.REQUIRED_MODULE)
                        .map(reference -> module.folder() + " -> " + reference.target()))
                .collect(Collectors.toSet());
    }
}
