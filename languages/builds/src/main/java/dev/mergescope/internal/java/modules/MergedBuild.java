package dev.mergescope.internal.java.modules;

import dev.mergescope.internal.git.merge.MergedTree;
import dev.mergescope.internal.java.build.Build;
import dev.mergescope.internal.java.build.BuildFiles;
import dev.mergescope.internal.java.build.BuildReference;
import dev.mergescope.internal.java.build.BuildReference.Sort;
import dev.mergescope.internal.java.build.library.LibraryFiles;
import dev.mergescope.internal.java.build.library.LibraryId;
import dev.mergescope.internal.java.extract.Builds;
import dev.mergescope.internal.kind.Pair;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the faults that the build of a merge has and that of neither side. */
final class MergedBuild {
    private final Build left;
    private final Build right;
    private final LibraryFiles libraries;

    /** {@code doubt} is empty if the fault is certain. */
    record NewFault(BuildFault fault, Build build, String doubt) {}

    private MergedBuild(Build left, Build right, LibraryFiles libraries) {
        this.left = left;
        this.right = right;
        this.libraries = libraries;
    }

    /** Nothing if git stops at a build file, since the build is then up to who resolves that. */
    static List<NewFault> faultsOf(Pair pair, Builds builds) {
        Build left = builds.of(pair.left());
        Build right = builds.of(pair.right());
        Build base = builds.of(pair.base());
        if (left.hasSameFiles(right)
                || (pair.merges().size() == 1 && (base.hasSameFiles(left) || base.hasSameFiles(right)))) {
            return List.of();
        }
        MergedTree tree = pair.tree().get();
        if (tree.conflicts().stream()
                .flatMap(conflict -> Stream.of(conflict.left(), conflict.right()))
                .anyMatch(place -> BuildFiles.isBuildFile(place.path()))) {
            return List.of();
        }
        return new MergedBuild(left, right, builds.libraries())
                .newIn(builds.merged(left, tree.favouringLeft(), tree.newBlobs()), tree);
    }

    private List<NewFault> newIn(Build merged, MergedTree tree) {
        List<BuildFault> faults = BuildFault.in(merged);
        // Reading a side's build takes seconds in a project of hundreds of modules.
        if (faults.isEmpty()) {
            return List.of();
        }
        List<BuildFault> old = Stream.of(left, right)
                .flatMap(side -> BuildFault.in(side).stream())
                .toList();
        Set<List<String>> oldKeys = old.stream().map(BuildFault::key).collect(Collectors.toSet());
        Set<String> oldTargets = old.stream()
                .flatMap(fault -> fault.references().stream())
                .filter(reference -> !reference.isFound())
                .map(BuildReference::target)
                .collect(Collectors.toSet());
        Set<List<String>> told = new HashSet<>();
        return faults.stream()
                .filter(fault -> !oldKeys.contains(fault.key()))
                .filter(fault -> !oldKeys.contains(
                                List.of(tree.pathsOf(fault.path()).left()))
                        && !oldKeys.contains(List.of(tree.pathsOf(fault.path()).right())))
                // What a side takes from elsewhere is to be had there.
                .filter(fault -> !fault.mayBeSuppliedElsewhere()
                        || (wasFound(fault.references().get(0))
                                && !oldTargets.contains(
                                        fault.references().get(0).target())))
                .filter(fault -> told.add(fault.subject()))
                .flatMap(fault -> doubtAbout(fault).map(doubt -> new NewFault(fault, merged, doubt)).stream())
                .toList();
    }

    private boolean wasFound(BuildReference lost) {
        return Stream.of(left, right)
                .flatMap(side -> side.modules().stream())
                .flatMap(module -> module.references().get().stream())
                .anyMatch(reference -> reference.isFound()
                        && reference.path().equals(lost.path())
                        && reference.name().equals(lost.name()));
    }

    /** Nothing if it is no fault after all, because Maven takes a release of the module from a repository. */
    private Optional<String> doubtAbout(BuildFault fault) {
        Optional<LibraryId> release = fault.references().stream()
                .filter(reference -> fault.mayBeSuppliedElsewhere()
                        && fault.module().tool().equals("maven")
                        && reference.sort() != Sort.SUBMODULE)
                .flatMap(reference -> LibraryId.parse(reference.target()).stream())
                .filter(id -> !id.isSnapshot())
                .findFirst();
        if (release.isEmpty()) {
            return Optional.of("");
        }
        if (!release.get().isConcrete() || libraries.find(release.get().pom()).isPresent()) {
            return Optional.empty();
        }
        return Optional.of(
                libraries.asksMirror() ? "" : "that version may have been published, which --download tells");
    }
}
