package dev.mergescope.internal.builds;

import dev.mergescope.internal.builds.library.LibraryId;
import dev.mergescope.internal.builds.model.Build;
import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.builds.model.BuildReference;
import dev.mergescope.internal.builds.model.BuildReference.Resolution;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.kind.Pair;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Tells whether something besides the files that were read has a part that a merge's build lacks. The answers are
 * nothing if it does, the doubt as a clause if it may, and an empty clause if the part is certainly gone.
 *
 * @param own whether the branch of a landing lacks the part by itself too
 */
record OutsideSupply(Builds builds, Pair pair, boolean own) {
    /** For one version alone. The part may be in a submodule, behind a symbolic link, or left out by {@code --exclude}. */
    static Optional<String> doubtIn(Builds builds, String version, BuildReference reference) {
        GitRepository repository = builds.repository();
        boolean mayBeUnseen = switch (reference.sort()) {
            case SCRIPT -> repository.mayHold(version, reference.target());
            case SUBMODULE -> repository.mayHold(version, BuildFiles.resolve(reference.target(), "pom.xml"));
            default -> !repository.filter().acceptsAll();
        };
        return Optional.of("").filter(certain -> reference.resolution() == Resolution.MISSING && !mayBeUnseen);
    }

    Optional<String> doubtAbout(BuildReference lost) {
        String result = pair.results().get(0);
        // The trunk is taken to build, and so is each side of a merge. What it does without is to be had elsewhere.
        if (referencesIn(own ? Stream.of(pair.left()) : pair.sides().stream())
                .anyMatch(old -> !old.isFound() && old.target().equals(lost.target()))) {
            return Optional.empty();
        }
        Optional<String> certain = doubtIn(builds, result, lost);
        Build merged = builds.of(result);
        if (certain.isPresent()
                || !merged.unreadable().isEmpty()
                || !builds.unloadable(merged).isEmpty()) {
            return certain;
        }
        if (!own) {
            return wasFound(lost, pair.sides().stream()) ? doubtAboutFormerPart(lost) : Optional.empty();
        }
        if (wasFound(lost, Stream.of(pair.left()))) {
            // The branch has changed how the part is supplied, and only a Maven module's version tells how.
            return lost.version().isEmpty()
                    ? Optional.of("code or files that are not read may supply it")
                    : doubtAboutFormerPart(lost);
        }
        // The branch may have named the part before it took in the trunk's removal of it.
        return wasFound(lost, builds.repository().changesOf(pair.base(), pair.right(), lost.path()).stream())
                ? doubtAboutFormerPart(lost)
                : Optional.empty();
    }

    /** A branch that asks for another version of a module may mean a published one. */
    private boolean wasFound(BuildReference lost, Stream<String> commits) {
        return referencesIn(commits)
                .anyMatch(old -> old.isFound()
                        && old.path().equals(lost.path())
                        && old.name().equals(lost.name())
                        && (!own || old.version().equals(lost.version())));
    }

    private Stream<BuildReference> referencesIn(Stream<String> commits) {
        return commits.flatMap(commit -> builds.of(commit).modules().stream())
                .flatMap(module -> module.references().get().stream());
    }

    /** Maven takes a release of a former module from a repository. */
    private Optional<String> doubtAboutFormerPart(BuildReference lost) {
        LibraryId id = LibraryId.parse(lost.label())
                .filter(any -> !lost.version().isEmpty())
                .orElse(null);
        if (id == null || id.isSnapshot()) {
            return Optional.of("");
        }
        if (!id.isConcrete() || builds.libraries().find(id.pom()).isPresent()) {
            return Optional.empty();
        }
        return Optional.of(
                builds.libraries().asksMirror() ? "" : "that version may have been published, which --download tells");
    }
}
